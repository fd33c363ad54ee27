format: 1
title: {en: A critical fault at a crossing, pl: Usterka krytyczna przejazdu}
brief:
  en: >
    Automatic crossing P31, on the line to Jawornik, is about to have a critical fault; F8 shows its state. It has Top
    signals on both sides. Keep train 46102 moving, and give the road back to the cars as soon as that is safe. The
    technician needs fifteen minutes.
  pl: >
    Na przejeździe P31 z sygnalizacją samoczynną, na szlaku do Jawornika, wystąpi za chwilę usterka krytyczna; jego
    stan pokazuje F8. Z obu stron stoją tarcze Top. Wypraw pociąg 46102 i otwórz drogę dla samochodów, gdy tylko
    będzie to bezpieczne. Automatyk potrzebuje piętnastu minut.
station: stations/lakowo.yaml
start: 06:00
trains:
  - {number: 46102, to: J, track: 1, facing: left, departure: 06:05, length: 60}
minutes: 45
repair: 15
events:
  - {after: 20, do: "!fault P31 critical"}
goals:
  - text: {en: Send train 46102 to Jawornik, pl: Wypraw pociąg 46102 do Jawornika}
    when: train 46102 gone
  - text: {en: Have the crossing mended and the road open, pl: Doprowadź do naprawy przejazdu i otwarcia drogi}
    when: [repaired P31, crossing P31 open]
answer: |
  !await faulty P31 60
  P31 Potw
  !call technician fault P31
  !call J crossing-failed P31
  !await time 06:03 300
  !call J F1a 46102
  !await heard F4a 46102 30
  !readback J
  J Wbl
  !await line J out 30
  C J Pociąg
  !await train 46102 gone 900
  !await repaired P31 900
  P31 OtwAw
  !wait 5
  !confirm
  !await crossing P31 open 60
also:
  # The train waits for the repair, and its passing ends the warning.
  - replace:
      - "!await time 06:03 300"
      - |-
        !await repaired P31 900
        P31 OtwAw
        !wait 5
        !confirm
    with:
      - "!await repaired P31 1000"
      - ""
errors:
  - what: {en: Not telling Jawornik, pl: Niezawiadomienie Jawornika}
    rule: crossing-untold
    replace: "!call J crossing-failed P31"
