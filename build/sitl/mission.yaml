# Nothing in the compose file sends fixes, so the target is a virtual one.
cinefleet: 1
name: Compose
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}

bases:
  - {id: pit, position: [0, 0, 0], swap_time: 60}

drones:
  - {id: red, speed: 8, endurance: 600}
  - {id: green, speed: 8, endurance: 600}
  - {id: blue, speed: 8, endurance: 600}

targets:
  - {id: runner, virtual: true, route: [[-60, 50], [80, 50]], speed: 3, start: 35}

shots:
  - {id: behind, type: chase, target: runner, start: 40, duration: 30}
  - {id: beside, type: lateral, target: runner, start: 40, duration: 30}
  - {id: ahead, type: lead, target: runner, start: 40, duration: 30}
