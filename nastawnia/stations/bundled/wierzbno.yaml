# A station on a double line, with a loop beside each main track. Trains keep to the right, but both
# line tracks are signalled both ways. The places are invented.
format: 1
name: Wierzbno
speed: 120

elements:
  G2:  {type: line, at: [0, 0], neighbour: Grabowo, block: Eap}
  G1:  {type: line, at: [0, 4], neighbour: Grabowo, block: Eap}
  ToA: {type: distant, facing: right, at: [6.2, 0]}
  ToB: {type: distant, facing: right, at: [6.2, 4]}
  A:   {type: signal, kind: entry, facing: right, at: [8, 0]}
  B:   {type: signal, kind: entry, facing: right, at: [8, 4]}
  1:   {type: point, at: [12, 0], minus_speed: 60}
  j1:  {type: joint, at: [14, 2]}
  2:   {type: point, at: [16, 4], minus_speed: 60}
  j2:  {type: joint, at: [17.5, 4]}
  j3:  {type: joint, at: [17.5, 0]}
  3:   {type: point, at: [19, 4]}
  j4:  {type: joint, at: [21, 2]}
  4:   {type: point, at: [23, 0]}
  j5:  {type: joint, at: [24.5, 0]}
  j6:  {type: joint, at: [24.5, 4]}
  5:   {type: point, at: [26, 0]}
  6:   {type: point, at: [26, 4], minus_speed: 60}
  E:   {type: signal, kind: exit, facing: left, at: [33, -4]}
  F:   {type: signal, kind: exit, facing: left, at: [33, 0]}
  G:   {type: signal, kind: exit, facing: left, at: [33, 4]}
  H:   {type: signal, kind: exit, facing: left, at: [33, 8]}
  P1:  {type: platform, at: [41, 6], width: 10, sections: [it1, it3]}
  P2:  {type: platform, at: [41, -2], width: 10, sections: [it2, it4]}
  K:   {type: signal, kind: exit, facing: right, at: [49, -4]}
  L:   {type: signal, kind: exit, facing: right, at: [49, 0]}
  M:   {type: signal, kind: exit, facing: right, shunt: true, at: [49, 4]}
  N:   {type: signal, kind: exit, facing: right, shunt: true, at: [49, 8]}
  11k: {type: buffer, at: [33, 12]}
  Tm11: {type: signal, kind: shunt, facing: right, at: [45, 12]}
  Wk11: {type: derailer, at: [48, 12]}
  11:  {type: point, at: [54, 8]}
  j7:  {type: joint, at: [56, 6]}
  12:  {type: point, at: [56, 0]}
  13:  {type: point, at: [58, 4], minus_speed: 60}
  j8:  {type: joint, at: [59.5, 0]}
  j9:  {type: joint, at: [59.5, 4]}
  14:  {type: point, at: [61, 0]}
  j10: {type: joint, at: [63, 2]}
  15:  {type: point, at: [65, 4]}
  j11: {type: joint, at: [66.5, 4]}
  j12: {type: joint, at: [66.5, 0]}
  16:  {type: point, at: [68, 4], minus_speed: 60}
  j13: {type: joint, at: [70, 2]}
  17:  {type: point, at: [72, 0], minus_speed: 60}
  Tm12: {type: signal, kind: shunt, facing: left, at: [71.5, 4]}
  12k: {type: shunt_end, facing: right, at: [75, 4]}
  R:   {type: signal, kind: entry, facing: left, at: [78, 0]}
  S:   {type: signal, kind: entry, facing: left, at: [78, 4]}
  ToR: {type: distant, facing: left, at: [79.8, 0]}
  ToS: {type: distant, facing: left, at: [79.8, 4]}
  T2:  {type: line, at: [86, 0], neighbour: Topolin, block: Eap}
  T1:  {type: line, at: [86, 4], neighbour: Topolin, block: Eap}
  Wb:  {type: building, at: [41, -7.5]}

tracks:
  - {from: G2, to: ToA, section: itG2, length: 2200}
  - {from: ToA, to: A, section: itG2, length: 1000}
  - {from: G1, to: ToB, section: itG1, length: 2200}
  - {from: ToB, to: B, section: itG1, length: 1000}
  - {from: A, to: 1.tip, section: iz1, length: 120}
  - {from: 1.plus, to: j3, section: iz1, length: 100}
  - {from: 1.minus, to: j1, section: iz1, length: 45}
  - {from: B, to: 2.plus, section: iz2, length: 210}
  - {from: j1, to: 2.minus, section: iz2, length: 45}
  - {from: 2.tip, to: j2, section: iz2, length: 10}
  - {from: j2, to: 3.tip, section: iz3, length: 10}
  - {from: 3.plus, to: j6, section: iz3, length: 85}
  - {from: 3.minus, to: j4, section: iz3, length: 40}
  - {from: j3, to: 4.plus, section: iz4, length: 90}
  - {from: j4, to: 4.minus, section: iz4, length: 40}
  - {from: 4.tip, to: j5, section: iz4, length: 10}
  - {from: j5, to: 5.tip, section: iz5, length: 10}
  - {from: 5.plus, to: F, section: iz5, length: 150}
  - {from: 5.minus, to: E, section: iz5, length: 150, via: [[30, -4]]}
  - {from: j6, to: 6.tip, section: iz6, length: 15}
  - {from: 6.plus, to: G, section: iz6, length: 150}
  - {from: 6.minus, to: H, section: iz6, length: 150, via: [[30, 8]]}
  - {from: E, to: K, section: it4, length: 750, number: 4}
  - {from: F, to: L, section: it2, length: 750, number: 2}
  - {from: G, to: M, section: it1, length: 750, number: 1}
  - {from: H, to: N, section: it3, length: 750, number: 3}
  - {from: 11k, to: Tm11, section: it5, length: 250, number: 5}
  - {from: Tm11, to: Wk11, section: iz11, length: 20}
  - {from: Wk11, to: 11.minus, section: iz11, length: 50, via: [[50, 12]]}
  - {from: N, to: 11.plus, section: iz11, length: 100}
  - {from: 11.tip, to: j7, section: iz11, length: 20}
  - {from: K, to: 12.minus, section: iz12, length: 150, via: [[52, -4]]}
  - {from: L, to: 12.plus, section: iz12, length: 150}
  - {from: 12.tip, to: j8, section: iz12, length: 30}
  - {from: j7, to: 13.minus, section: iz13, length: 50}
  - {from: M, to: 13.plus, section: iz13, length: 170}
  - {from: 13.tip, to: j9, section: iz13, length: 10}
  - {from: j8, to: 14.tip, section: iz14, length: 10}
  - {from: 14.plus, to: j12, section: iz14, length: 90}
  - {from: 14.minus, to: j10, section: iz14, length: 40}
  - {from: j9, to: 15.plus, section: iz15, length: 90}
  - {from: j10, to: 15.minus, section: iz15, length: 40}
  - {from: 15.tip, to: j11, section: iz15, length: 10}
  - {from: j11, to: 16.tip, section: iz16, length: 10}
  - {from: 16.plus, to: Tm12, section: iz16, length: 100}
  - {from: 16.minus, to: j13, section: iz16, length: 45}
  - {from: j12, to: 17.plus, section: iz17, length: 100}
  - {from: j13, to: 17.minus, section: iz17, length: 45}
  - {from: 17.tip, to: R, section: iz17, length: 260}
  - {from: Tm12, to: 12k, section: itS, length: 150}
  - {from: 12k, to: S, section: itS, length: 100}
  - {from: R, to: ToR, section: itT2, length: 1000}
  - {from: ToR, to: T2, section: itT2, length: 2600}
  - {from: S, to: ToS, section: itT1, length: 1000}
  - {from: ToS, to: T1, section: itT1, length: 2600}
