# yaml-language-server: $schema=../docs/mission.schema.json
#
# The second field experiment of Caraballo et al. (IROS 2020), with real margins: one 48 s chase that
# neither battery covers, so one drone hands over to the other.
cinefleet: 1
name: Relay
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
planner: {step: 1}   # fine cuts, so that the hand-over loses only what separation needs

bases:
  - {id: pit, position: [50, -20, 0], swap_time: 60}

# 100 s less the 20% reserve leaves 80 s, and take-off, transit and landing use about half of that.
drones:
  - {id: red, speed: 10, endurance: 100}
  - {id: blue, speed: 10, endurance: 100}

targets:
  - {id: cyclist, route: [[0, 0], [140, 0]], speed: 2, start: 24}

shots:
  - {id: chase, type: chase, target: cyclist, start: 30, duration: 48, behind: 10, height: 8}
