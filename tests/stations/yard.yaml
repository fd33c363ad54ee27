# Three points in one section, and shunting towards one another: onto track 1, and onto a bare link.
format: 1
name: Test Yard
speed: 40

elements:
  1k:  {type: buffer, at: [0, 0]}
  Tm1: {type: signal, kind: shunt, facing: right, at: [6, 0]}
  1:   {type: point, at: [10, 0]}
  2:   {type: point, at: [14, 4]}
  3:   {type: point, at: [18, 8]}
  Tm2: {type: signal, kind: shunt, facing: left, at: [26, 0]}
  Tm3: {type: signal, kind: shunt, facing: left, at: [26, 4]}
  Tm4: {type: signal, kind: shunt, facing: right, at: [38, 0]}
  Tm5: {type: signal, kind: shunt, facing: right, at: [38, 4]}
  3k:  {type: buffer, at: [30, 8]}
  4k:  {type: buffer, at: [30, 12]}
  4:   {type: point, at: [46, 0]}
  Tm6: {type: signal, kind: shunt, facing: left, at: [50, 0]}
  6k:  {type: buffer, at: [56, 0]}

tracks:
  - {from: 1k, to: Tm1, section: itA, length: 100}
  - {from: Tm1, to: 1.tip, section: iz1, length: 20}
  - {from: 1.plus, to: Tm2, section: iz1, length: 100}
  - {from: 1.minus, to: 2.tip, section: iz1, length: 30}
  - {from: 2.plus, to: Tm3, section: iz1, length: 70}
  - {from: 2.minus, to: 3.tip, section: iz1, length: 30}
  - {from: 3.plus, to: 3k, section: iz1, length: 70}
  - {from: 3.minus, to: 4k, section: iz1, length: 70, via: [[22, 12]]}
  - {from: Tm2, to: Tm4, section: it1, length: 300, number: 1}
  - {from: Tm3, to: Tm5, section: itL, length: 40}
  - {from: Tm4, to: 4.plus, section: iz4, length: 60}
  - {from: Tm5, to: 4.minus, section: iz4, length: 60, via: [[42, 4]]}
  - {from: 4.tip, to: Tm6, section: iz4, length: 20}
  - {from: Tm6, to: 6k, section: itB, length: 100}
