format: 1
title: {en: "On the left track, with both open", pl: Po torze lewym przy obu torach czynnych}
brief:
  en: >
    Train 553301 leaves track 1 at Borki at 06:06 with a load that is out of gauge for track 1 to Zawada, so it must
    use track 2. Both tracks are open, each with a one-way block; you manage track 1, and Zawada track 2. There is a
    keeper on the line. Later, Zawada has to send train 3302 by your track.
  pl: >
    Pociąg 553301 odjeżdża z toru 1 w Borkach o 06:06 z przesyłką, która nie mieści się w skrajni toru 1 do Zawady,
    więc musi jechać torem 2. Oba tory są czynne i mają blokadę jednokierunkową; torem 1 zarządzasz ty, a torem 2
    Zawada. Na szlaku jest dróżnik. Później Zawada musi wyprawić pociąg 3302 po twoim torze.
station: stations/borki.yaml
start: 06:00
trains:
  - {number: 553301, to: Z2, track: 1, departure: 06:06, length: 200}
  - {number: 3302, from: Z2, track: 2, arrival: 06:26, length: 150}
minutes: 50
events:
  - do: "!happen left-track 3302"
goals:
  - text: {en: Send train 553301 by track 2, pl: Wypraw pociąg 553301 po torze 2}
    when: [train 553301 entered itZ2, train 553301 gone]
  - text: {en: Take train 3302 in by track 1, pl: Przyjmij pociąg 3302 po torze 1}
    when: train 3302 confirmed
  - text: {en: Restore one-way working, pl: Przywróć ruch jednokierunkowy}
    when: [train 3302 confirmed, line Z1 normal, line Z2 normal]
answer: |
  !call Z2 ask-two-way
  !await heard F26 30
  !readback Z2
  !call keepers:Z2 Ruch dwukierunkowy po torze 2
  !await time 06:03 600
  !call Z2 F1a 553301 with=oversize
  !await heard F4a 553301 30
  !readback Z2
  !order N 553301 left=Z2
  Z2 NO
  Z2 Wbl
  !await line Z2 out 30
  !call keepers:Z2 F13b 553301
  M Z2 Pociąg
  !await train 553301 departed 900
  !call Z2 F13 553301
  !await heard F14 553301 900
  !readback Z2
  Z2 oNO
  !await heard F27 200
  !readback Z2
  !call keepers:Z2 Ruch jednokierunkowy po torze 2
  !await heard ask-two-way 900
  !call Z1 F26
  !call keepers:Z1 F26
  !await heard F1a 3302 1200
  !call Z1 F4a 3302
  Z1 NP
  S F Pociąg
  !await heard F13 3302 900
  !readback Z1
  !await train 3302 arrived 600
  !call Z1 F14 3302
  Z1 oNP
  !call Z1 F27
  !call keepers:Z1 F27
errors:
  - what: {en: Formula 26 from the post that does not manage the track, pl: "Wzór 26 z posterunku, który nie zarządza torem"}
    rule: left-track
    replace: |
      !call Z2 ask-two-way
    with: |
      !call Z2 F26
  - what: {en: No order N, pl: Brak rozkazu „N”}
    rule: no-order-n
    replace: |
      !order N 553301 left=Z2
