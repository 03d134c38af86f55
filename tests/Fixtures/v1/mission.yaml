# Format 1, with every kind of entry. Never edit: every later version must read it the same.
cinefleet: 1
name: Stored mission
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
margins: {reserve: 25%, separation: 6, max_height: none}
planner: {step: 4, stay_to_end: yes}
bases:
  - {id: pit, position: {lat: 37.2, lon: -5.881, up: 1}, swap_time: 1m30s}
  - {id: van, path: [[0, 0, -80, 0], [600, 3000, -80, 0]], radius: 15}
drones:
  - &quad {id: red, base: pit, speed: 12, endurance: 15:00, charge: 0.9}
  - {<<: *quad, id: blue, base: van, acceleration: 2, climb: 3, descent: 2, pad: [4, 4]}
no_fly:
  - {id: stand, polygon: [[50, 40], [90, 40], [90, 75], [50, 75], [50, 40]], holes: [[[60, 50], [70, 50], [70, 60]]], floor: 2, ceiling: 25}
fence:
  - {polygon: [[-200, -200], [3200, -200], [3200, 400], [-200, 400]]}
events:
  - {id: go, time: 1:00}
targets:
  - {id: leader, route: [[0, 0], [1000, 0], [1000, 100, 5]], speed: 18 km/h, event: go, delay: 5}
  - {id: boat, path: [[60, 0, 100, 0], [90, 60, 100, 0], [100, 60, 100, 0], [200, 260, 100, 0]], turn_distance: 3}
  - {id: tower, position: [200, 200], virtual: true}
shots:
  - {id: wheel, type: chase, target: leader, event: go, delay: 10, duration: 20, behind: [20, 10], priority: 2, whole: true}
  - {type: lead, target: leader, after: wheel, duration: 10, framing: close_up}
  - {type: lateral, target: leader, at_distance: 300, delay: -2, duration: 10, right: 9, look_at: boat}
  - {type: flyby, target: leader, start: 2:20, duration: 10, look_at: [400, 0, 2]}
  - {type: establish, target: leader, start: 160, duration: 10}
  - {type: orbit, target: tower, at_distance: 50, distance_of: boat, duration: 3, radius: [20, 18], azimuth: 45}
  - {type: static, target: leader, start: 180, duration: 10}
  - {type: static, target: boat, position: [30, 120, 9], start: 70, duration: 10, pan: [-20, 20], pan_from: travel}
  - {type: elevator, position: [0, 30], height: [8, 16], start: 30, duration: 10, tilt: [-10, -40]}
  - {type: fly_through, route: [[0, 150], [40, 150], [40, 180]], height: [10, 14], start: 30, duration: 20}
  - {type: fly_through, target: leader, start: 200, duration: 10}
  - {type: path, path: [[100, 0, 90, 20], [130, 120, 90, 10]]}
  - {type: path, target: boat, event: go, duration: 15, path: [[0, 0, 130, 20], [30, 50, 130, 10]]}
