# A broker, the coordinator, three agents and three ArduCopter SITL, in real time. See docs/sitl.md.
#
#   build/publish
#   SITL_IMAGE=your/image docker compose -f build/sitl/compose.yaml up
#
# Our programs use the host's network, where they listen on loopback only. SITL listens on every interface that it has,
# so it stays on Docker's bridge, and only its MAVLink port is passed on, to loopback.
name: cinefleet-sitl

x-program: &program
  image: mcr.microsoft.com/dotnet/runtime-deps:10.0
  network_mode: host
  init: true
  volumes:
    - ../../dist:/cinefleet:ro
    - ./mission.yaml:/mission.yaml:ro

x-agent: &agent
  <<: *program
  entrypoint: [/cinefleet/cinefleet-agent, --state-dir=/tmp/state]
  restart: on-failure
  stop_grace_period: 25s

x-sitl: &sitl
  image: ${SITL_IMAGE:?Name an image that holds arducopter built for SITL}
  init: true
  working_dir: /tmp
  entrypoint: ["${SITL_PROGRAM:-arducopter}", --wipe, --model=+, "--defaults=/airframe.parm,/guided.parm"]
  volumes:
    - ../../src/Simulator/Sitl/airframe.parm:/airframe.parm:ro
    - ./guided.parm:/guided.parm:ro

services:
  broker:
    image: eclipse-mosquitto:2.0
    network_mode: host
    command: [mosquitto, -p, "1883"]

  coordinator:
    <<: *program
    entrypoint: [/cinefleet/cinefleet]
    command: [serve, /mission.yaml, --broker=mqtt://127.0.0.1:1883]
    depends_on: [broker]

  red:
    <<: *agent
    command: [--drone=red, --autopilot=tcp:127.0.0.1:5760]
  green:
    <<: *agent
    command: [--drone=green, --autopilot=tcp:127.0.0.1:5770]
  blue:
    <<: *agent
    command: [--drone=blue, --autopilot=tcp:127.0.0.1:5780]

  # Each stands on its drone's pad.
  red-sitl:
    <<: *sitl
    command: [--sysid=1, "--home=37.2004000,-5.8808544,30,0"]
    ports: ["127.0.0.1:5760:5760"]
  green-sitl:
    <<: *sitl
    command: [--sysid=2, "--home=37.2004316,-5.8809229,30,0"]
    ports: ["127.0.0.1:5770:5760"]
  blue-sitl:
    <<: *sitl
    command: [--sysid=3, "--home=37.2003684,-5.8809229,30,0"]
    ports: ["127.0.0.1:5780:5760"]
