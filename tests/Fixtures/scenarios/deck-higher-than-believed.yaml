# A deck moves downhill, 1.5 m higher than the mission says, so the drone meets it early.
cinefleet: 1
name: A deck that is higher than believed
origin: {lat: -8.5, lon: 92.5, amsl: 141.3}
bases:
  - {id: start, position: [0, -30, 0]}
  - {id: van, path: [[0, 300, -30, -25.5], [400, 685, -30, -56.3]]}
targets: [{id: rider, route: [[0, 0, 0], [420, 0, -33.6]], speed: 6}]
drones: [{id: red, base: start, speed: 15, endurance: 600}]
shots: [{id: chase, type: chase, target: rider, start: 25, duration: 40}]
x-scenario:
  wind: [1.9, -3.3]
  hills: {slope: [-0.08, 0], ridges: [], cell: 20, error: 3.5}
