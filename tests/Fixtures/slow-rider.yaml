# Six shots that wait for the leader to reach a place, as a race's do. Rehearse it with --fault slow:leader@30.
cinefleet: 1
name: Slow rider
origin: {lat: 48.1, lon: 11.5, amsl: 500}

bases:
  - {id: pit, position: [300, -40, 0], swap_time: 40}

drones:
  - {id: red, speed: 12, endurance: 600}
  - {id: blue, speed: 12, endurance: 600}

targets:
  - {id: leader, route: [[0, 0], [300, 0], [500, 60], [800, 60]], speed: 4.5}

shots:
  - {id: opening, type: chase, target: leader, at_distance: 200, duration: 25}
  - {id: beside, type: lateral, target: leader, at_distance: 240, duration: 25, left: 15}
  - {id: bend, type: orbit, target: leader, at_distance: 360, duration: 25}
  - {id: pass, type: static, target: leader, at_distance: 400, duration: 20, position: [430, 65, 10]}
  - {id: front, type: lead, target: leader, at_distance: 520, duration: 25}
  - {id: finish, type: flyby, target: leader, at_distance: 570, duration: 20}
