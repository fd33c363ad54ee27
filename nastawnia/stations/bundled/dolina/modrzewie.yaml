# Modrzewie, km 20.9 to 22.2 of the branch: a passing place with a sawmill siding. The places are invented.
format: 1
name: Modrzewie
speed: 100

elements:
  Ci:   {type: line, at: [0, 0], neighbour: Cisowa, block: Eap}
  P192: {type: crossing, category: B, km: 19.2, sections: [itCi], at: [9, 0]}
  P198: {type: crossing, category: C, km: 19.8, sections: [itCi], at: [14, 0]}
  ToA:  {type: distant, facing: right, at: [18, 0]}
  A:    {type: signal, kind: entry, facing: right, at: [23, 0]}
  1:    {type: point, at: [27, 0]}
  D1:   {type: signal, kind: exit, facing: left, at: [34, 0]}
  D2:   {type: signal, kind: exit, facing: left, at: [34, -4]}
  Pe1:  {type: platform, at: [42, -2], width: 8, sections: [it1, it2]}
  Md:   {type: building, at: [29, 4]}
  G2:   {type: signal, kind: exit, facing: right, shunt: true, at: [50, -4]}
  G1:   {type: signal, kind: exit, facing: right, shunt: true, at: [50, 0]}
  3k:   {type: buffer, at: [38, 4]}
  Tm11: {type: signal, kind: shunt, facing: right, at: [50, 4]}
  Wk11: {type: derailer, at: [54, 4], coupled: 12}
  11:   {type: point, at: [57, 0]}
  12:   {type: point, at: [60, 0]}
  Tm12: {type: signal, kind: shunt, facing: left, at: [63, 0]}
  12k:  {type: shunt_end, facing: right, at: [68, 0]}
  K:    {type: signal, kind: entry, facing: left, at: [71, 0]}
  ToK:  {type: distant, facing: left, at: [76, 0]}
  P236: {type: crossing, category: C, km: 23.6, sections: [itT], at: [82, 0]}
  P249: {type: crossing, category: C, km: 24.9, sections: [itT], at: [93, 0]}
  T:    {type: line, at: [106, 0], neighbour: Turnia, block: C}

tracks:
  - {from: Ci, to: ToA, section: itCi, length: 2000}
  - {from: ToA, to: A, section: itCi, length: 700}
  - {from: A, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: D1, section: iz1, length: 160}
  - {from: 1.minus, to: D2, section: iz1, length: 160, via: [[31, -4]]}
  - {from: D2, to: G2, section: it2, length: 560, number: 2}
  - {from: D1, to: G1, section: it1, length: 560, number: 1}
  - {from: 3k, to: Tm11, section: it3, length: 200, number: 3}
  - {from: G2, to: 11.minus, section: iz11, length: 160, via: [[53, -4]]}
  - {from: G1, to: 11.plus, section: iz11, length: 160}
  - {from: 11.tip, to: 12.plus, section: iz11, length: 40}
  - {from: Tm11, to: Wk11, section: iz11, length: 20}
  - {from: Wk11, to: 12.minus, section: iz11, length: 60, via: [[56, 4]]}
  - {from: 12.tip, to: Tm12, section: iz11, length: 10}
  - {from: Tm12, to: 12k, section: itK, length: 120}
  - {from: 12k, to: K, section: itK, length: 100}
  - {from: K, to: ToK, section: itT, length: 700}
  - {from: ToK, to: T, section: itT, length: 3600}
