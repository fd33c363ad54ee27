"""Forty seats on the control area: how long a status takes to reach the last of them.

The host is a process of its own. The seats share this one, and each takes the mirror, as a window does.
The baseline, in the same run, is a bare WebSocket server that sends one line to as many clients.
"""

import asyncio
import json
import os
import statistics
import subprocess
import sys
import tempfile
from contextlib import AsyncExitStack
from time import perf_counter

from websockets.asyncio.client import connect

SEATS, ROUNDS, SPEED = 40, 600, 10
HOST = "from nastawnia.app.cli import main; main()"
BARE = """
import asyncio
from websockets.asyncio.server import broadcast, serve
async def relay(client):
    async for text in client:
        broadcast(client.server.connections, text)
async def run():
    async with serve(relay, "127.0.0.1", 0, compression=None) as server:
        print("Address: 127.0.0.1:%d" % server.sockets[0].getsockname()[1], flush=True)
        await server.serve_forever()
asyncio.run(run())
"""


class Seats:
    def __init__(self):
        self.clients, self.readers, self.waiting, self.sign = [], [], set(), ""
        self.all_have_it = asyncio.Event()

    async def add(self, stack, address, **hello):
        client = await stack.enter_async_context(connect(f"ws://{address}", proxy=None, max_size=None))
        if hello:
            await client.send(json.dumps({"type": "hello", "protocol": 1, "mirror": True, **hello}))
        self.clients.append(client)
        self.readers.append(asyncio.create_task(self.read(client)))
        return client

    async def read(self, client):
        async for text in client:
            if client in self.waiting and text.startswith('{"type":"update"') and self.sign in text:
                self.waiting.remove(client)
                if not self.waiting:
                    self.all_have_it.set()

    async def time(self, sender, text, sign):
        self.waiting, self.sign = set(self.clients), sign
        self.all_have_it.clear()
        began = perf_counter()
        await sender.send(text)
        await asyncio.wait_for(self.all_have_it.wait(), 10)
        elapsed = (perf_counter() - began) * 1000
        await asyncio.sleep(0.07)
        return elapsed


async def baseline(address):
    async with AsyncExitStack() as stack:
        seats = Seats()
        for _ in range(SEATS):
            sender = await seats.add(stack, address)
        return [await seats.time(sender, '{"type":"update"}', "update") for _ in range(ROUNDS // 3)]


async def classroom(address):
    async with AsyncExitStack() as stack:
        seats = Seats()
        teacher = await seats.add(stack, address, code="teacher")
        for number, post in enumerate(("Dl", "Rz", "Bz", "Cs")):
            await teacher.send(json.dumps({"type": "give", "id": number, "post": post, "to": "*"}))
        for _ in range(SEATS):
            sender = await seats.add(stack, address, code="pupil")
        await sender.send(json.dumps({"type": "command", "id": 0, "text": "Md ZPO"}))
        await asyncio.sleep(2)
        await sender.send(json.dumps({"type": "command", "id": 1, "text": "Md ANP"}))
        times = []
        for number in range(2, ROUNDS + 2):
            command = {
                "type": "command",
                "id": number,
                "text": f"Md:Tm11 {'oStop' if number % 2 else 'Stop'}",
            }
            times.append(await seats.time(sender, json.dumps(command), '"name":"Md:Tm11"'))
        return times


def measured(arguments, measure, folder):
    variables = os.environ | {"XDG_DATA_HOME": folder, "XDG_CONFIG_HOME": folder, "LANGUAGE": "en"}
    with subprocess.Popen(
        [sys.executable, "-c", *arguments], stdout=subprocess.PIPE, text=True, env=variables
    ) as host:
        try:
            times = asyncio.run(measure(host.stdout.readline().split()[1]))
        finally:
            host.terminate()
            host.communicate()
    return statistics.median(times), statistics.quantiles(times, n=100)[98], max(times)


with tempfile.TemporaryDirectory() as home:
    serve = f"serve dolina --port 0 --code pupil --instructor-code teacher --speed {SPEED}".split()
    bare, ours = measured([BARE], baseline, home), measured([HOST, *serve], classroom, home)
for title, figures in (("bare server", bare), ("class", ours)):
    print("{}: median {:.1f} ms, 99th percentile {:.1f} ms, worst {:.1f} ms".format(title, *figures))
print(f"99th percentile, class / bare server: {ours[1] / bare[1]:.1f}")
