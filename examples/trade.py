"""Buys a round lot at the best offer and asks why it did what it did, with only Python's standard library.

CURBSTONE_URL=http://127.0.0.1:8080 CURBSTONE_KEY=<order entry key> python3 examples/trade.py SYMBOL
"""

import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
import zlib

URL = os.environ.get("CURBSTONE_URL", "http://127.0.0.1:8080")
KEY = os.environ.get("CURBSTONE_KEY", "")
TRIES = 5
# The venue is usually on this machine, where a proxy from the environment could not reach it.
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def call(method, path, body=None):
    """One request. A command keeps its Idempotency-Key over the tries, so it is never carried out twice."""
    headers = {"Authorization": f"Bearer {KEY}"}
    if body is not None:
        headers.update({"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())})
    data = None if body is None else json.dumps(body).encode()
    for attempt in range(1, TRIES + 1):
        try:
            with OPENER.open(urllib.request.Request(URL + path, data, headers, method=method), timeout=10) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as error:
            problem = json.load(error)
            if error.code not in (429, 503, 504) or attempt == TRIES:
                sys.exit(f"{problem['code']}: {problem['detail']}")
            time.sleep(float(error.headers.get("Retry-After", 1)))
        except OSError as error:
            if attempt == TRIES:
                sys.exit(f"{URL} cannot be reached: {error}")
            time.sleep(0.1 * 2**attempt)


symbol = sys.argv[1] if len(sys.argv) > 1 else "ACME"
book = call("GET", f"/v1/symbols/{urllib.parse.quote(symbol)}/book")
best = ",".join(f"{price}:{qty}" for price, qty in book["bids"][:10] + book["asks"][:10])
if zlib.crc32(best.encode()) != book["checksum"]:
    sys.exit("The book does not match its checksum")
if not book["asks"]:
    sys.exit(f"Nobody is offering {symbol}")

order = call("POST", "/v1/orders", {"symbol": symbol, "side": "buy", "qty": 100, "limit_price": book["asks"][0][0]})
print(f"Order {order['id']} is {order['status']}")
for step in call("GET", f"/v1/orders/{order['id']}/history")["data"]:
    print(f"  {step['sentence']}")
