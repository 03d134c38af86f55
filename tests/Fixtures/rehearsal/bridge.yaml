# A shot that waits for the rider to reach a place, and so moves when the rider slows.
cinefleet: 1
name: The bridge
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases: [{id: pit, position: [200, -25, 0]}]
drones: [{id: red, speed: 10, endurance: 600}]
targets: [{id: leader, route: [[0, 0], [500, 0]], speed: 4}]
shots: [{id: bridge, type: lateral, target: leader, at_distance: 240, duration: 25}]
