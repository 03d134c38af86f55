# Two drones are told to land now, and come down 6 m apart in gusts.
cinefleet: 1
name: Landing side by side in gusts
origin: {lat: -7.3, lon: -61.9, amsl: 280.8}
bases:
  - {id: base-1, position: [-181.7, 83.3, 7.3], swap_time: 14.4}
  - {id: base-2, path: [[0, -254.8, 326.5, 15.6], [400, -454.0, 988.7, 15.6]], swap_time: 16.2}
drones:
  - {id: drone-1, base: base-2, speed: 10, endurance: 900, charge: 1, acceleration: 4.6, climb: 4.1, descent: 3.3}
  - {id: drone-2, base: base-2, speed: 10, endurance: 600, charge: 1, acceleration: 4, climb: 4.4, descent: 3}
  - {id: drone-3, base: base-1, speed: 10, endurance: 900, charge: 1}
  - {id: drone-4, base: base-2, speed: 10, endurance: 600, charge: 1}
no_fly:
  - {id: zone-1, polygon: [[-90.7, 66.9], [-97.2, 71.9], [-105.7, 76.5], [-108.7, 66.9], [-102.9, 62.1], [-97.0, 61.5]]}
  - {id: zone-2, polygon: [[-287.5, 266.3], [-301.8, 276.2], [-312.3, 266.3], [-301.8, 256.1]]}
shots:
  - {id: shot-1, target: rider-1, start: 33, duration: 15, priority: 1, type: chase, behind: 19.9, height: 14.1}
  - {id: shot-2, target: rider-1, at_distance: 275, duration: 16, priority: 2, type: path, path: [[0, -154.6, 94.5, 31.3], [16, -232.7, 149.6, 31.3]]}
  - {id: shot-3, target: rider-1, start: 33, duration: 19, priority: 1, type: flyby, ahead: [-10.6, 10.6], left: 8, height: 6.5}
  - {id: shot-4, target: rider-1, start: 41, duration: 10, priority: 1, type: lateral, left: 10.2, height: 8.5}
targets:
  - id: rider-1
    path: &ride [
      [0.00, 0.0, 0.0, 0.0], [4.44, -13.1, 21.8, 1.0], [8.88, -26.2, 43.5, 2.0], [12.03, -37.0, 58.0, 2.7],
      [15.19, -50.2, 70.3, 3.4], [18.34, -65.4, 79.9, 4.1], [21.50, -82.2, 86.5, 4.6], [24.67, -99.7, 91.6, 5.2],
      [27.84, -117.1, 96.6, 5.7], [29.23, -124.5, 99.5, 5.9], [32.62, -141.8, 108.4, 6.6], [36.01, -159.1, 117.2, 7.2],
      [37.52, -166.4, 121.8, 7.5], [39.03, -172.8, 127.6, 7.9], [40.54, -178.0, 134.4, 8.2], [42.05, -182.0, 142.1, 8.6],
      [43.56, -184.6, 150.3, 8.9], [45.07, -185.7, 158.9, 9.2], [48.40, -186.4, 177.9, 9.9], [51.73, -187.2, 197.0, 10.5],
      [54.48, -189.3, 212.5, 11.1], [57.23, -194.4, 227.4, 11.7], [59.97, -202.3, 241.0, 12.3], [62.72, -212.7, 252.8, 12.9],
      [65.47, -225.2, 262.3, 13.5], [69.14, -243.1, 273.4, 14.3], [72.82, -261.0, 284.4, 15.0], [76.50, -278.9, 295.5, 15.7],
      [80.07, -295.2, 307.8, 16.5], [83.64, -308.9, 323.0, 17.3], [87.22, -319.6, 340.4, 18.1], [90.79, -326.9, 359.5, 18.9],
      [94.36, -330.4, 379.6, 19.7], [97.94, -330.2, 400.1, 20.4], [101.51, -326.2, 420.1, 21.0], [104.73, -320.9, 437.8, 21.4],
      [106.57, -318.8, 448.1, 21.7], [108.42, -318.4, 458.7, 22.1], [110.26, -319.9, 469.1, 22.5]]
x-scenario:
  seed: 3304409
  loss: 0.09
  delay: 0.05
  duplication: 0
  gaps: []
  wind: [-0.7, -4.9]
  drains: {}
  receivers: [drone-1, drone-2, drone-3, drone-4]
  clock_step: -3600
  save_time: 0.12
  faults: ['land_now:*@37.5+4.3']
