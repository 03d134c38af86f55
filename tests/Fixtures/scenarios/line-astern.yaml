# A lead, a chase and a lateral shot of a rider at 16 m/s. The first two share a line, and a bend comes at 0:55.
cinefleet: 1
name: Line astern
origin: {lat: 45.1, lon: 6.05, amsl: 720}
bases:
  - {id: pit, position: [560, -35, 0], swap_time: 90}
drones:
  - {id: red, speed: 22, endurance: 900}
  - {id: green, speed: 22, endurance: 900}
  - {id: blue, speed: 22, endurance: 900}
no_fly:
  - {id: chalet, polygon: [[700, 30], [740, 30], [740, 60], [700, 60]]}
targets:
  - id: rider
    route: [[0, 0], [860, 0], [900, 5], [938, 20], [970, 44], [995, 76], [1200, 420], [1400, 760]]
    speed: 16
shots:
  - {id: front, type: lead, target: rider, start: 42, duration: 30}
  - {id: back, type: chase, target: rider, start: 42, duration: 30}
  - {id: side, type: lateral, target: rider, start: 42, duration: 30, right: 12}
