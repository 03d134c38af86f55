# An agent restarts while the autopilot is braking beside another drone's way out, and dies again.
cinefleet: 1
name: Restart in mid-stop
origin: {lat: -40.1, lon: -1.2, amsl: 255.9}
bases:
  - {id: base-1, position: [-223.1, -183.7, 16.6], swap_time: 36.6}
  - {id: base-2, path: [[0, -222.3, -101.1, 16.8], [400, -217.3, 369.4, 16.8]], swap_time: 59.3}
drones:
  - {id: drone-1, base: base-2, speed: 12, endurance: 900, charge: 1}
  - {id: drone-2, base: base-1, speed: 10, endurance: 600, charge: 0.282}
  - {id: drone-3, base: base-1, speed: 10, endurance: 900, charge: 1}
fence: [{id: fence, polygon: [[-390.8, -344.6], [19.5, -344.6], [19.5, 388.9], [-390.8, 388.9]], ceiling: 84}]
shots:
  - {id: shot-1, target: rider-1, start: 50, duration: 16, priority: 1, type: establish, behind: [20.4, 10.2], height: [17.6, 7.6]}
  - {id: shot-2, target: rider-1, at_distance: 160, duration: 12, priority: 1, type: chase, behind: 15.9, height: 16.1}
  - {id: shot-3, target: rider-1, start: 36, duration: 15, priority: 2, type: fly_through, route: [[-166.6, -120.4, 21.7], [-176.5, -152.0, 21.7]]}
  - {id: shot-4, target: rider-1, start: 24, duration: 27, priority: 1, type: establish, behind: [30.6, 15.3], height: [18, 8]}
targets:
  - id: rider-1
    path: &ride [
      [0.00, 0.0, 0.0, 0.0], [5.07, -12.0, -23.2, 2.0], [10.13, -24.0, -46.5, 3.9], [15.02, -37.7, -67.7, 5.8],
      [19.92, -55.2, -86.0, 7.6], [24.81, -75.8, -100.6, 9.3], [30.01, -99.1, -114.0, 11.0], [35.22, -122.4, -127.4, 12.7],
      [37.53, -133.3, -132.4, 13.4], [39.85, -144.8, -135.5, 14.0], [44.21, -167.1, -139.3, 15.1], [46.87, -180.7, -140.6, 15.6],
      [49.53, -194.4, -139.7, 16.0], [54.54, -220.0, -135.9, 16.6], [59.55, -245.6, -132.0, 17.3], [62.49, -260.8, -131.2, 17.7],
      [65.44, -275.9, -133.3, 18.4], [68.38, -290.3, -138.0, 19.2], [71.32, -303.6, -145.4, 20.2], [74.26, -315.2, -155.2, 21.2],
      [77.20, -324.9, -166.9, 22.3], [80.15, -332.1, -180.3, 23.5], [83.09, -336.8, -194.7, 24.6], [86.03, -338.7, -209.8, 25.7],
      [90.14, -339.4, -231.0, 27.1], [94.24, -340.0, -252.2, 28.5], [98.35, -340.7, -273.4, 30.0], [99.58, -341.5, -279.7, 30.4],
      [100.82, -343.6, -285.8, 30.9], [102.05, -346.8, -291.3, 31.4], [106.10, -359.0, -308.2, 32.9], [110.14, -371.3, -325.1, 34.5]]
x-scenario:
  seed: 3002318
  loss: 0.07
  delay: 0.03
  duplication: 0.01
  gaps: []
  wind: [0.5, 3.2]
  drains: {}
  receivers: []
  clock_step: 0
  save_time: 0.01
  faults: ['crash_loop:drone-1@37', 'mute:drone-3@47.6']
