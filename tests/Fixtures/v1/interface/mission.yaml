# The mission from which release 1.0 gave the lists in this folder. It has a shot that nobody can reach, for the gaps.
cinefleet: 1
name: Interface
origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
bases:
  - {id: pit, position: [0, -30, 0]}
drones:
  - {id: red, base: pit, speed: 10, endurance: 900}
  - {id: blue, base: pit, speed: 10, endurance: 900}
no_fly:
  - {id: stand, polygon: [[50, 90], [90, 90], [90, 120], [50, 120]], floor: 2, ceiling: 25}
fence:
  - {id: site, polygon: [[-200, -200], [400, -200], [400, 200], [-200, 200]]}
events:
  - {id: go, time: 40}
targets:
  - {id: leader, path: [[0, -20, 5, 0], [400, 180, 5, 0]]}
shots:
  - {id: too-soon, type: chase, target: leader, start: 0, duration: 5}
  - {id: behind, type: chase, target: leader, event: go, duration: 240}
  - {id: ahead, type: lead, target: leader, event: go, duration: 240}
