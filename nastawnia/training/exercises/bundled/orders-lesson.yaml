format: 1
title: {en: A written order, pl: Rozkaz pisemny}
brief:
  en: >
    What no signal can tell a driver, you give in writing. Order O says to slow down, order S allows passing a signal
    at Stop, and order N sends a train along the left track. Train 44102 stands on track 1, bound for Lipnik, and
    track maintenance is about to call.
  pl: >
    Czego nie przekaże maszyniście żaden sygnał, podajesz na piśmie. Rozkaz „O” nakazuje zwolnić, rozkaz „S” pozwala
    minąć sygnał „Stój”, a rozkaz „N” wyprawia pociąg po torze lewym. Pociąg 44102 do Lipnika stoi na torze 1, a za
    chwilę zadzwoni służba drogowa.
station: olszyny
start: 06:00
trains:
  - {number: 44102, to: L, track: 1, facing: left, departure: 06:05, length: 80}
minutes: 45
events:
  - {after: 15, do: "!happen warning L 40"}
goals:
  - text: {en: Send train 44102 safely to Lipnik, pl: Wypraw bezpiecznie pociąg 44102 do Lipnika}
    when: train 44102 gone
lesson:
  - say:
      en: Wait for the call from track maintenance.
      pl: Poczekaj na telefon od służby drogowej.
    point: telephone
    until: heard warning
  - say:
      en: The track to Lipnik is fit for only 40 km/h. Read the message back (Ctrl+Shift+T).
      pl: Po torze do Lipnika wolno jechać najwyżej 40 km/h. Powtórz to zgłoszenie (Ctrl+Shift+T).
    point: telephone
    until: repeated warning or finding no-read-back
  - say:
      en: >
        Lipnik has to warn the trains that it sends. Choose Lipnik, and pick the warning from the list or send
        `warning element=L speed=40`.
      pl: >
        Lipnik musi ostrzegać pociągi, które sam wyprawia. Wybierz Lipnik, a potem ostrzeżenie z listy albo wyślij
        `warning element=L speed=40`.
    point: telephone
    until: said warning
  - say:
      en: >
        Your own driver knows nothing yet, and a green signal would allow full speed. Open the orders from the Office
        menu (Ctrl+Shift+W), and issue order O to train 44102: at L, at most 40 km/h, because of the state of the
        track. An order is given only to a train that stands, so it comes before the signal.
      pl: >
        Twój maszynista jeszcze nic nie wie, a zielone światło pozwoliłoby mu jechać z pełną prędkością. Otwórz
        rozkazy z menu Biuro (Ctrl+Shift+W) i wydaj pociągowi 44102 rozkaz „O”: na szlaku L, najwyżej 40 km/h, z
        powodu stanu toru. Rozkaz dostaje tylko stojący pociąg, więc wydaje się go przed podaniem sygnału.
    point: orders
    until: order O 44102
  - say:
      en: Ask Lipnik with `F1a 44102`, and read its answer back.
      pl: "Zażądaj pozwolenia od Lipnika: `F1a 44102`. Powtórz odpowiedź."
    point: telephone
    until: repeated F4a or train 44102 departed
  - say:
      en: Type `L Wbl`, and when the arrow is steady, `C L Pociąg`.
      pl: Wpisz `L Wbl`, a gdy strzałka przestanie migać, `C L Pociąg`.
    point: [L, C]
    until: signal C clear or train 44102 passed C
  - say:
      en: >
        Wait until the train reaches Lipnik (F7 is faster). Every train needs its own order until the limit is lifted.
      pl: >
        Poczekaj, aż pociąg dojedzie do Lipnika (F7 przyspiesza). Do odwołania ostrzeżenia każdy pociąg musi dostać
        własny rozkaz.
    point: L
    until: train 44102 gone
answer: |
  !await heard warning 60
  !readback maintenance
  !call L warning element=L speed=40
  !order O 44102 at=L speed=40 reason=stan toru
  !call L F1a 44102
  !await heard F4a 44102 30
  !readback L
  L Wbl
  !await line L out 30
  C L Pociąg
  !await train 44102 gone 900
errors:
  - what: {en: Sending the train with no order, pl: Wyprawienie pociągu bez rozkazu}
    rule: train-unwarned
    replace: "!order O 44102 at=L speed=40 reason=stan toru"
  - what: {en: Not telling Lipnik, pl: Niezawiadomienie Lipnika}
    rule: warning-untold
    replace: "!call L warning element=L speed=40"
