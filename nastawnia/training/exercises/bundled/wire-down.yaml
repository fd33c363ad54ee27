format: 1
title: {en: The overhead wire is down, pl: Zerwanie sieci trakcyjnej}
brief:
  en: >
    Two trains wait at Klony for Mokre: diesel 555202 on track 2, due out at 06:05, and electric 55102 on track 1,
    due out at 06:08. A storm is passing.
  pl: >
    W Klonach czekają dwa pociągi do Mokrego: spalinowy 555202 na torze 2, z odjazdem o 06:05, i elektryczny 55102
    na torze 1, z odjazdem o 06:08. Nadciąga wichura.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 555202, to: M, track: 2, facing: left, departure: 06:05, length: 200, note: Trakcja spalinowa}
  - {number: 55102, to: M, track: 1, facing: left, departure: 06:08, length: 80, electric: true}
minutes: 55
events:
  - {at: 06:01, do: "!happen wire-down M 15"}
goals:
  - text: {en: Send the diesel train, pl: Wypraw pociąg spalinowy}
    when: train 555202 gone
  - text: {en: Send the electric train, pl: Wypraw pociąg elektryczny}
    when: [train 55102 gone, line M normal]
answer: |
  !await heard wire-down 200
  !call M F21 zerwania sieci
  !plate M closed
  !call controller isolate M
  !await heard isolated 300
  !call M F22
  !call M F31
  !plate M closed off
  !plate M no-electric
  !call M warning element=M speed=40
  !call M F1a 555202
  !await heard F4a 555202 30
  !readback M
  !order O 555202 at=M speed=40 reason=zerwana sieć
  D M Pociąg
  !await train 555202 departed 900
  !call M F13 555202
  !await heard F14 555202 900
  !readback M
  !await heard wire-mended 1500
  !call M F32
  !plate M no-electric off
  !call M F1a 55102
  !await heard F4a 55102 30
  !readback M
  C M Pociąg
  !await train 55102 departed 900
  !call M F13 55102
  !await heard F14 55102 900
  !readback M
errors:
  - what: {en: Sending the electric train, pl: Wyprawienie pociągu elektrycznego}
    rule: electric-sent
    replace: |
      !await heard wire-mended 1500
      !call M F32
    with: |
      C M Pociąg
      !wait 120
  - what: {en: Opening the line before the wire is isolated, pl: Otwarcie szlaku przed wyłączeniem napięcia}
    rule: opened-unfit
    replace: |
      !await heard isolated 300
