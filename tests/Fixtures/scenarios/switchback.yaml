# The shot follows the lower road from beneath the upper one, so it is lifted to just over people's heads there.
cinefleet: 1
name: Switchback
origin: {lat: 46.53, lon: 10.45, amsl: 2200}
targets:
  - {id: climber, route: [[0, 0, 0], [420, 0, 14], [432, 13, 15], [420, 26, 17], [0, 26, 36]], speed: 5, start: 55}
bases: [{id: car, position: [10, -40, 0]}]
drones: [{id: red, speed: 16, endurance: 900}]
shots:
  - {id: beside, type: lateral, target: climber, start: 70, duration: 40, left: 26, height: 10}
