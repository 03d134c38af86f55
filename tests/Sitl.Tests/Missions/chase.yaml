# One chase past a zone, for things to go wrong in.
cinefleet: 1
name: Chase
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases:
  - {id: pit, position: [100, -25, 0], swap_time: 60}
drones:
  - {id: red, speed: 10, endurance: 600}
no_fly:
  - {id: crowd, polygon: [[50, 16], [170, 16], [170, 60], [50, 60]]}
targets:
  - {id: rider, route: [[0, 0], [230, 0]], speed: 4, start: 28}
shots:
  - {id: chase, type: chase, target: rider, start: 35, duration: 45, behind: 10, height: 9}
