# An agent restarts as its drone lifts, and its disk still says that it is arming.
cinefleet: 1
name: A restart at lift-off
origin: {lat: -20.5, lon: -64.8, amsl: 393.7}
bases:
  - {id: base-1, position: [-183.3, 74.5, -2.7], swap_time: 18.8}
  - {id: base-2, position: [-343.2, 107.2, -5.2], swap_time: 35.7}
drones:
  - {id: drone-1, base: base-1, speed: 10, endurance: 600, charge: 0.334}
  - {id: drone-2, base: base-2, speed: 10, endurance: 600, charge: 0.32}
  - {id: drone-3, base: base-2, speed: 10, endurance: 600, charge: 1}
shots:
  - {id: shot-1, target: rider-1, start: 50, duration: 23, priority: 2, type: path, path: [[0, -336.8, 103.6, 7.3], [23, -259.0, 128.8, 7.3]]}
  - {id: shot-2, target: rider-2, start: 50, duration: 19, priority: 1, type: fly_through, route: [[-297.9, 116.2, 7.3], [-316.1, 101.3, 7.3]]}
  - {id: shot-3, target: rider-2, start: 54, duration: 23, priority: 2, type: orbit, radius: 15.4, azimuth: [180, 364], height: 8.1}
  - {id: shot-4, target: rider-1, at_distance: 304, duration: 23, priority: 1, type: elevator, position: [-312.9, 97.6, 5.3], height: [0, 12]}
targets:
  - id: rider-1
    path: &ride [
      [0.00, 0.0, 0.0, 0.0], [3.13, -17.4, 3.0, -0.3], [6.27, -34.7, 6.1, -0.6], [10.11, -55.6, 11.6, -0.9],
      [13.01, -70.9, 17.1, -1.2], [15.90, -86.2, 22.6, -1.5], [18.15, -97.7, 27.9, -1.7], [20.39, -108.1, 35.1, -1.9],
      [22.64, -117.1, 43.9, -2.0], [24.88, -124.4, 54.2, -2.2], [28.58, -135.0, 72.1, -2.4], [32.29, -145.5, 90.1, -2.6],
      [35.18, -155.0, 103.3, -2.8], [38.07, -166.7, 114.5, -3.0], [40.96, -180.3, 123.5, -3.3], [43.86, -195.3, 129.8, -3.6],
      [46.75, -211.2, 133.4, -3.8], [49.64, -227.4, 134.0, -4.1], [52.53, -243.5, 131.6, -4.3], [55.42, -258.9, 126.3, -4.6],
      [58.32, -273.1, 118.4, -4.8], [61.21, -285.6, 108.0, -5.0], [64.10, -296.0, 95.5, -5.1], [68.04, -308.6, 77.3, -5.3],
      [71.24, -320.2, 63.6, -5.4], [74.44, -334.4, 52.4, -5.6], [77.64, -350.4, 44.3, -5.8], [80.84, -367.7, 39.5, -6.1],
      [84.04, -385.7, 38.2, -6.4], [87.24, -403.5, 40.5, -6.7], [90.44, -420.6, 46.2, -7.0], [93.64, -436.1, 55.3, -7.3],
      [98.25, -457.2, 70.4, -7.7], [102.86, -478.2, 85.6, -8.0], [107.47, -499.2, 100.7, -8.4], [111.85, -520.5, 113.2, -8.8]]
  - {id: rider-2, path: *ride, start: 3.7}
x-scenario:
  seed: 532
  loss: 0.03
  delay: 0.14
  duplication: 0.01
  gaps: []
  wind: [0.6, -1.6]
  drains: {drone-3: 1.23}
  receivers: []
  clock_step: 0
  save_time: 1.94
  faults: ['restart:drone-1@36.1']
