# Red holds a shot until 0:55. Most of a minute later, blue's shot runs through that spot.
cinefleet: 1
name: Hover and pass
origin: {lat: 52.2, lon: 5.3, amsl: 12}
bases:
  - {id: west, position: [0, 0, 0], swap_time: 90}
  - {id: east, position: [260, 0, 0], swap_time: 90}
drones:
  - {id: red, base: west, speed: 10, endurance: 900}
  - {id: blue, base: east, speed: 10, endurance: 900}
shots:
  - {id: hover, type: path, path: [[25, 40, 50, 12], [55, 40, 50, 12]]}
  - {id: pass, type: path, path: [[25, 260, 50, 12], [125, -15, 50, 12]]}
