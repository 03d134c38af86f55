# yaml-language-server: $schema=../docs/mission.schema.json
#
# The first field experiment of Caraballo et al. (IROS 2020), with real margins: three drones film two
# cyclists in three parallel sequences of 70 s.
cinefleet: 1
name: Two cyclists
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}

bases:
  - {id: pit, position: [150, -45, 0], swap_time: 60}

drones:
  - {id: red, speed: 10, endurance: 900}
  - {id: green, speed: 10, endurance: 900}
  - {id: blue, speed: 10, endurance: 900}

no_fly:
  - {id: grandstand, polygon: [[60, -62], [110, -62], [110, -38], [60, -38]], ceiling: 25}
  - {id: mast, center: [215, 75], radius: 12}

fence:
  - {id: airfield, polygon: [[-60, -110], [380, -110], [380, 130], [-60, 130]], ceiling: 60}

targets:
  - id: leader
    route: &road [[0, 0], [60, 0], [120, 4], [170, 14], [220, 20], [270, 18], [330, 8]]
    speed: 3.5
    start: 35
  - {id: chaser, route: *road, speed: 3.5, start: 37}

shots:
  # First sequence: beside the leader all the way.
  - {id: alongside, type: lateral, target: leader, start: 45, duration: 70, left: 14, height: 8, framing: medium}

  # Second: close in from high behind, then stay on the chaser's wheel.
  - {id: opening, type: establish, target: chaser, start: 45, duration: 30, behind: [35, 12], height: [22, 9]}
  - {id: pursuit, type: chase, target: chaser, after: opening, duration: 40, behind: 12, height: 9}

  # Third: overtake them both, then hold still and watch them pass, zoomed in to keep the other drones out.
  - {id: overtake, type: flyby, target: leader, start: 45, duration: 40, ahead: [-20, 30], right: 14, height: 8}
  - {id: finish, type: static, target: leader, after: overtake, delay: 6, duration: 30, position: [225, 2, 8], framing: long}
