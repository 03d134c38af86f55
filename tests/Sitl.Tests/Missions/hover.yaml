# Red holds a shot until 0:45. Half a minute later, blue's shot runs through that spot.
cinefleet: 1
name: Hover
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases:
  - {id: west, position: [0, 0, 0], swap_time: 60}
  - {id: east, position: [180, 0, 0], swap_time: 60}
drones:
  - {id: red, base: west, speed: 10, endurance: 600}
  - {id: blue, base: east, speed: 10, endurance: 600}
shots:
  - {id: hover, type: path, path: [[25, 30, 40, 12], [45, 30, 40, 12]]}
  - {id: pass, type: path, path: [[25, 180, 40, 12], [90, -15, 40, 12]]}
