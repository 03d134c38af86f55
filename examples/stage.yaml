# yaml-language-server: $schema=../docs/mission.schema.json
#
# An hour's race: five laps of a lake. Four drones work from the pit and from a boat that moves across
# the water, round a village and a bird reserve, and swap batteries as they go. The place is invented.
cinefleet: 1
name: Lake circuit
origin: {lat: 46.5, lon: 8.9, amsl: 400}

bases:
  - {id: pit, position: [-40, 50, 0], swap_time: 1:30}
  - {id: boat, route: [[150, 820, 0], [-120, 780, 0], [-120, 400, 0], [150, 480, 0]], laps: 3, speed: 0.9, swap_time: 2:00}

drones:
  - &quad {id: red, base: pit, speed: 10, endurance: 15:00}
  - {<<: *quad, id: green}
  - {<<: *quad, id: blue, base: boat}
  - {<<: *quad, id: yellow, base: boat, charge: 70%}

no_fly:
  - {file: stage-zones.kml}
  - {id: grandstand, polygon: [[-40, -75], [60, -75], [60, -45], [-40, -45]], ceiling: 30}
  - {id: radio mast, center: [20, 260], radius: 25}

fence:
  - {id: permit, polygon: [[-1100, -200], [1100, -200], [1100, 1400], [-1100, 1400]], ceiling: 100}

events:
  - {id: gun, time: 1:30}   # the Director triggers it, and everything below moves with it

targets:
  - {id: leader, route: stage.gpx, laps: 5, speed: 21 km/h, event: gun}
  - {id: bunch, route: stage.gpx, laps: 5, speed: 20.5 km/h, event: gun, delay: 5}

shots:
  # Lap 1
  - {id: start, type: static, target: leader, event: gun, delay: -10, duration: 30, position: [50, 20, 12], priority: 3, whole: true}
  - {id: roll-out, type: establish, target: bunch, event: gun, delay: 20, duration: 40}
  - {id: east-shore-1, type: lateral, target: leader, at_distance: 900, duration: 1:00}
  - {id: climb-1, type: lead, target: leader, at_distance: 1800, duration: 1:30, framing: medium}
  - {id: top-1, type: orbit, target: bunch, at_distance: 2400, duration: 40}
  - {id: descent-1, type: chase, target: bunch, at_distance: 3300, duration: 1:30}

  # Lap 2
  - {id: line-2, type: elevator, target: leader, at_distance: 4280, duration: 30, left: 25}
  - {id: east-shore-2, type: flyby, target: bunch, at_distance: 5300, duration: 45}
  - {id: climb-2, type: chase, target: leader, at_distance: 6200, duration: 2:00}
  - {id: bunch-2, type: lateral, target: bunch, at_distance: 6500, duration: 1:00, right: 14}
  - {id: west-shore-2, type: fly_through, target: leader, at_distance: 7900, duration: 1:00}

  # Lap 3: a whole lap with the leader, which is more than one battery.
  - {id: on-board, type: chase, target: leader, at_distance: 8730, duration: 12:30, behind: 15, height: 10}
  - {id: bunch-3, type: establish, target: bunch, at_distance: 9800, duration: 40}
  - {id: top-3, type: orbit, target: bunch, at_distance: 11100, duration: 40}
  - {id: descent-3, type: lead, target: bunch, at_distance: 12000, duration: 1:00}

  # Lap 4
  - {id: line-4, type: static, target: bunch, at_distance: 13000, duration: 30}
  - {id: east-shore-4, type: lead, target: leader, at_distance: 14000, duration: 1:00}
  - {id: climb-4, type: lateral, target: leader, at_distance: 15000, duration: 1:30}
  - {id: top-4, type: flyby, target: bunch, at_distance: 15400, duration: 45}
  - {id: descent-4, type: chase, target: leader, at_distance: 16400, duration: 1:30}

  # Lap 5
  - {id: bell, type: orbit, target: leader, at_distance: 17400, duration: 30, priority: 2}
  - {id: east-shore-5, type: chase, target: bunch, at_distance: 18300, duration: 1:00}
  - {id: last-climb, type: lead, target: leader, at_distance: 19200, duration: 2:00, priority: 2}
  - {id: last-descent, type: lateral, target: leader, at_distance: 20600, duration: 1:00, priority: 2}
  - {id: sprint, type: lead, target: leader, at_distance: 21470, duration: 1:00, priority: 5, whole: true}
  - {id: bunch-home, type: chase, target: bunch, at_distance: 21470, duration: 1:00}
