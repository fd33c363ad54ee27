# A day and a night, 06:00 to 05:59. R: regional, IC: express, TM: goods. The places are invented.
format: 1
start: 06:00

trains:
  # The main line, eastwards. The express overtakes the goods train at Dolina.
  - number: 40101
    category: R
    from: Dl:Ja1
    to: Rz:W1
    length: 120
    every: 01:00
    until: 22:59
    calls:
      - {track: Dl:1, arrival: 06:09, departure: 06:10}
      - {post: Rz, pass: 06:14}
  - number: 414001
    category: TM
    from: Dl:Ja1
    to: Rz:W1
    length: 600
    speed: 70
    acceleration: 0.2
    braking: 0.35
    every: 02:00
    until: 20:59
    calls:
      - {track: Dl:3, arrival: 06:26, departure: 06:36}
      - {post: Rz, pass: 06:42}
  - number: 4101
    category: IC
    from: Dl:Ja1
    to: Rz:W1
    length: 250
    every: 02:00
    until: 20:59
    calls:
      - {track: Dl:1, pass: 06:32}
      - {post: Rz, pass: 06:35}
  - number: 40501
    category: R
    from: Dl:Ja1
    to: Rz:W1
    length: 120
    every: 02:00
    until: 19:59
    calls:
      - {track: Dl:1, arrival: 07:27, departure: 07:28}
      - {post: Rz, pass: 07:32}

  # The main line, westwards, with the same overtaking in the odd hours.
  - number: 40102
    category: R
    from: Rz:W2
    to: Dl:Ja2
    length: 120
    every: 01:00
    until: 22:59
    calls:
      - {post: Rz, pass: 06:07}
      - {track: Dl:2, arrival: 06:11, departure: 06:12}
  - number: 144002
    category: TM
    from: Rz:W2
    to: Dl:Ja2
    length: 600
    speed: 70
    acceleration: 0.2
    braking: 0.35
    every: 02:00
    until: 21:59
    calls:
      - {post: Rz, pass: 07:32}
      - {track: Dl:4, arrival: 07:38, departure: 07:47}
  - number: 1402
    category: IC
    from: Rz:W2
    to: Dl:Ja2
    length: 250
    every: 02:00
    until: 21:59
    calls:
      - {post: Rz, pass: 07:41}
      - {track: Dl:2, pass: 07:44}
  - number: 40502
    category: R
    from: Rz:W2
    to: Dl:Ja2
    length: 120
    every: 02:00
    until: 20:59
    calls:
      - {post: Rz, pass: 06:42}
      - {track: Dl:2, arrival: 06:46, departure: 06:47}

  # The branch railcar turns back in the bay at Dolina, and crosses the one before it at Cisowa.
  - number: 45202
    category: R
    from: Md:T
    to: Md:T
    length: 60
    speed: 100
    every: 01:00
    until: 21:59
    calls:
      - {track: Md:1, arrival: 06:31, departure: 06:32}
      - {track: Cs:2, arrival: 06:38, departure: 06:41}
      - {track: Bz:itCi, arrival: 06:47, departure: 06:48}
      - {track: Bz:1, arrival: 06:51, departure: 06:52}
      - {post: Rz, pass: 06:56}
      - {track: Dl:6, arrival: 07:01, departure: 07:17, reverse: true, becomes: 45203}
      - {post: Rz, pass: 07:22}
      - {track: Bz:1, arrival: 07:26, departure: 07:27}
      - {track: Bz:itCi, arrival: 07:30, departure: 07:31}
      - {track: Cs:1, arrival: 07:37, departure: 07:40}
      - {track: Md:1, arrival: 07:46, departure: 07:47}
  - number: 45201
    category: R
    to: Md:T
    facing: right
    length: 60
    speed: 100
    calls:
      - {track: Dl:6, departure: 06:17}
      - {post: Rz, pass: 06:22}
      - {track: Bz:1, arrival: 06:26, departure: 06:27}
      - {track: Bz:itCi, arrival: 06:30, departure: 06:31}
      - {track: Cs:1, arrival: 06:37, departure: 06:40}
      - {track: Md:1, arrival: 06:46, departure: 06:47}

  # Morning and afternoon, a train from Jaworzec turns back at Cisowa. It crosses both railcars at Brzezina.
  - number: 45301
    category: R
    from: Dl:Ja1
    to: Dl:Ja2
    length: 80
    speed: 100
    every: 08:00
    until: 15:59
    calls:
      - {track: Dl:1, arrival: 07:40, departure: 07:41}
      - {post: Rz, pass: 07:45}
      - {track: Bz:2, arrival: 07:49, departure: 07:53}
      - {track: Bz:itCi, arrival: 07:56, departure: 07:57}
      - {track: Cs:1, arrival: 08:03, departure: 08:13, reverse: true, becomes: 45302}
      - {track: Bz:itCi, arrival: 08:19, departure: 08:20}
      - {track: Bz:2, arrival: 08:23, departure: 08:28}
      - {post: Rz, pass: 08:32}
      - {track: Dl:2, arrival: 08:36, departure: 08:37}

  # Stone trains to and from the quarry at Turnia.
  - number: 445001
    category: TM
    from: Dl:Ja1
    to: Md:T
    length: 450
    speed: 60
    acceleration: 0.2
    braking: 0.35
    every: 04:00
    until: 25:59
    calls:
      - {track: Dl:1, pass: 09:37}
      - {post: Rz, pass: 09:42}
      - {track: Bz:2, arrival: 09:48, departure: 09:53}
      - {track: Cs:1, pass: 10:04}
      - {track: Md:1, pass: 10:12}
  - number: 544002
    category: TM
    from: Md:T
    to: Dl:Ja2
    length: 450
    speed: 60
    acceleration: 0.2
    braking: 0.35
    every: 04:00
    until: 28:59
    calls:
      - {track: Md:2, arrival: 08:43, departure: 08:48}
      - {track: Cs:1, pass: 08:57}
      - {track: Bz:1, pass: 09:07}
      - {post: Rz, pass: 09:12}
      - {track: Dl:2, pass: 09:17}

  # The timber train shunts the sawmill siding at Modrzewie.
  - number: 545102
    category: TM
    from: Md:T
    to: Md:T
    length: 100
    speed: 60
    acceleration: 0.3
    braking: 0.4
    calls:
      - {track: Md:2, arrival: 11:00, departure: 11:01, reverse: true}
      - {track: Md:itK, shunt: true, reverse: true}
      - {track: Md:3, shunt: true, reverse: true, departure: 11:12}
      - {track: Md:itK, shunt: true, reverse: true}
      - {track: Md:2, shunt: true, reverse: true, becomes: 545103, departure: 11:35}

  # The night: goods trains, a sleeper each way, and the first trains of the morning.
  - number: 414101
    category: TM
    from: Dl:Ja1
    to: Rz:W1
    length: 600
    speed: 70
    acceleration: 0.2
    braking: 0.35
    every: 01:00
    until: 28:59
    calls:
      - {track: Dl:1, pass: 22:48}
      - {post: Rz, pass: 22:53}
  - number: 144102
    category: TM
    from: Rz:W2
    to: Dl:Ja2
    length: 600
    speed: 70
    acceleration: 0.2
    braking: 0.35
    every: 01:00
    until: 29:59
    calls:
      - {post: Rz, pass: 23:28}
      - {track: Dl:2, pass: 23:33}
  - number: 4171
    category: IC
    from: Dl:Ja1
    to: Rz:W1
    length: 300
    calls:
      - {track: Dl:1, arrival: 24:20, departure: 24:22}
      - {post: Rz, pass: 24:26}
  - number: 1472
    category: IC
    from: Rz:W2
    to: Dl:Ja2
    length: 300
    calls:
      - {post: Rz, pass: 27:50}
      - {track: Dl:2, arrival: 27:54, departure: 27:56}
  - number: 40191
    category: R
    from: Dl:Ja1
    to: Rz:W1
    length: 120
    every: 01:00
    until: 29:59
    calls:
      - {track: Dl:1, arrival: 28:09, departure: 28:10}
      - {post: Rz, pass: 28:14}
  - number: 40192
    category: R
    from: Rz:W2
    to: Dl:Ja2
    length: 120
    every: 01:00
    until: 29:59
    calls:
      - {post: Rz, pass: 28:01}
      - {track: Dl:2, arrival: 28:05, departure: 28:06}
  # The railcar that stands in the bay when the next day begins.
  - number: 45290
    category: R
    from: Md:T
    length: 60
    speed: 100
    calls:
      - {track: Md:1, arrival: 29:18, departure: 29:19}
      - {track: Cs:1, arrival: 29:25, departure: 29:26}
      - {track: Bz:itCi, arrival: 29:32, departure: 29:33}
      - {track: Bz:1, arrival: 29:36, departure: 29:37}
      - {post: Rz, pass: 29:41}
      - {track: Dl:6, arrival: 29:46, reverse: true}
