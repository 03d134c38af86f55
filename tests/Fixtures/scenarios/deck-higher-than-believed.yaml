# The first base is 1.2 m lower than the mission says, so the drone meets the moving deck that much sooner than it expects.
cinefleet: 1
name: A deck that is higher than believed
origin: {lat: -8.5, lon: 92.5, amsl: 141.3}
bases:
  - {id: start, position: [0, -30, 1.2]}
  - {id: van, path: [[0, 300, -30, 0], [400, 700, -30, 0]]}
targets: [{id: rider, route: [[0, 0], [420, 0]], speed: 6}]
drones: [{id: red, base: start, speed: 15, endurance: 600}]
shots: [{id: chase, type: chase, target: rider, start: 25, duration: 40}]
x-scenario:
  hills: {slope: [0, 0], ridges: [], cell: 20, error: 3.5}
