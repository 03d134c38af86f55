# Only red can reach the start of the shot, so blue is the spare.
cinefleet: 1
name: With a spare
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases:
  - {id: start, position: [20, -25, 0], swap_time: 120}
  - {id: finish, position: [230, -25, 0]}
drones:
  - {id: red, base: start, speed: 10, endurance: 600}
  - {id: blue, base: finish, speed: 10, endurance: 600}
targets:
  - {id: leader, route: [[0, 0], [400, 0]], speed: 2}
shots:
  - {id: long, type: chase, target: leader, start: 25, duration: 80}
