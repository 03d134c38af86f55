# A drone is told to land now on a hillside, and a rider leaves the road to pass under it.
cinefleet: 1
name: A rider under a slow landing
origin: {lat: -25.8, lon: -93.7, amsl: 354.5}
bases:
  - {id: base-1, position: [22.2, -63.1, 5.2], swap_time: 19.1}
drones:
  - {id: drone-1, base: base-1, speed: 12, endurance: 900, charge: 1}
  - {id: drone-2, base: base-1, speed: 10, endurance: 600, charge: 0.288}
  - {id: drone-3, base: base-1, speed: 10, endurance: 600, charge: 1}
no_fly:
  - {id: zone-1, polygon: [[9.1, -162.8], [6.9, -146.4], [-10.9, -153.7], [-8.6, -170.2], [6.6, -178.1]], ceiling: 24.1}
  - {id: zone-2, polygon: [[9.4, -109.3], [2.9, -101.8], [-5.0, -103.0], [-12.9, -109.3], [-5.3, -116.0], [4.8, -120.0]], ceiling: 15.7}
  - {id: zone-3, polygon: [[5.4, -189.2], [-6.5, -178.7], [-17.0, -177.7], [-29.1, -177.0], [-37.2, -189.2], [-25.5, -197.7], [-17.0, -211.0], [-8.1, -198.1]], ceiling: 32.0}
shots:
  - {id: shot-1, target: rider-2, start: 45, duration: 30, priority: 1, type: lead, ahead: 9.5, height: 6.2}
  - {id: shot-2, target: rider-1, start: 28, duration: 12, priority: 2, type: path, path: [[0, -34.8, -68.4, 11.6], [12, 17.7, -101.7, 11.6]]}
  - {id: shot-3, target: rider-2, start: 47, duration: 26, priority: 1, type: path, path: [[0, -61.2, -101.9, 11.6], [26, 44.1, -68.2, 11.6]]}
  - {id: shot-4, target: rider-2, start: 41, duration: 29, priority: 2, type: flyby, ahead: [-13.4, 13.4], left: 8, height: 10.2}
targets:
  - id: rider-1
    path: &ride [
      [0.00, 0.0, 0.0, 2.0], [8.28, -11.8, -19.4, 0.7], [10.43, -14.4, -24.6, 0.5], [12.59, -16.2, -30.3, 0.4],
      [19.17, -20.2, -47.8, 0.5], [25.76, -24.3, -65.4, 1.0], [26.59, -24.6, -67.7, 1.1], [27.42, -24.5, -70.0, 1.2],
      [28.25, -24.0, -72.2, 1.4], [32.79, -20.4, -84.1, 2.8], [37.69, -17.7, -97.2, 4.4], [42.60, -17.6, -110.7, 5.8],
      [47.50, -19.9, -123.9, 7.0], [52.41, -24.6, -136.4, 7.5], [57.31, -31.7, -147.9, 7.3], [62.22, -40.7, -157.9, 6.2],
      [67.22, -50.8, -167.1, 4.5], [69.86, -55.7, -172.4, 3.6], [72.49, -59.4, -178.6, 2.8], [75.12, -62.0, -185.3, 2.1],
      [77.75, -63.4, -192.4, 1.5], [80.38, -63.4, -199.6, 1.0], [83.01, -62.1, -206.6, 0.7], [85.65, -59.5, -213.4, 0.6],
      [91.73, -52.0, -228.3, 0.4], [97.82, -44.6, -243.2, 0.0], [98.18, -44.2, -244.1, 0.0], [105.31, -34.3, -261.0, -0.3],
      [112.45, -24.5, -277.9, -0.4]]
  - {id: rider-2, path: *ride, start: 3.4}
x-scenario:
  seed: 3001154
  loss: 0
  delay: 0.01
  duplication: 0.03
  gaps: []
  wind: [-0.8, 0.6]
  drains: {}
  receivers: []
  clock_step: -3600
  save_time: 0.02
  faults: ['land_now:*@34.1+1.8', 'stop:rider-1@34.4', 'detour:rider-1@43.2']
  hills:
    slope: [0.13, -0.005]
    ridges: [[-36, -151, 2.63, 4, 63, 172], [57, -181, 0.04, 12, 62, 133], [9, -120, 1.53, -1, 55, 116]]
    cell: 30
    error: 2.8
