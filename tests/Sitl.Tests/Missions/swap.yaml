# Two shots that one battery cannot cover.
cinefleet: 1
name: Battery swap
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases:
  - {id: pit, position: [0, 0, 0], swap_time: 20}
drones:
  - {id: red, speed: 10, endurance: 110}
shots:
  - {id: first, type: path, path: [[25, -20, 20, 10], [50, 20, 20, 10]]}
  - {id: second, type: path, path: [[135, 20, 20, 12], [160, -20, 20, 12]]}
