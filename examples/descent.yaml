# yaml-language-server: $schema=../docs/mission.schema.json
#
# A mountain stage at race speed: the leader comes down through five hairpins at up to 54 km/h, with two cameras
# on them. The plan says where each shot is bent or lifted to fit. The hillside and its road are invented.
cinefleet: 1
name: Mountain descent
origin: {lat: 46.1, lon: 7.2, amsl: 1650}
terrain: descent.asc

bases:
  - {id: pit, position: [360, -350]}

# These are brisker than a stock ArduCopter. Raise a drone's limits only together with its autopilot's.
drones:
  - &racer {id: red, speed: 20, acceleration: 5, climb: 5, descent: 4, endurance: 15:00}
  - {<<: *racer, id: green}
  - {<<: *racer, id: blue}
  - {<<: *racer, id: yellow}

events:
  - {id: summit, time: 1:30}   # the Director triggers it as the leader crosses the top

targets:
  - {id: leader, route: descent.gpx, speed: 54 km/h, cornering: 4, event: summit}

shots:
  - {id: pursuit, type: chase, target: leader, at_distance: 100, duration: 1:00, behind: 20, height: 12}
  - {id: valley-side, type: lateral, target: leader, at_distance: 160, duration: 40, left: 20, height: 12}
  - {id: face-on, type: lead, target: leader, at_distance: 880, duration: 35, ahead: 22, height: 12, framing: medium}
  - {id: alongside, type: lateral, target: leader, at_distance: 880, duration: 1:15, right: 20, height: 14}
  - {id: away, type: establish, target: leader, at_distance: 1500, duration: 30, behind: [24, 45], height: [20, 30]}
