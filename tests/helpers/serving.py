"""A real `mortality serve`, on a free port of this machine."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

import requests


class Server:
    def __init__(self, address):
        self.address, self.session = address, requests.Session()
        self.session.trust_env = False  # no proxy

    def get(self, path, headers=None, **parameters):
        parameters = {name.rstrip("_"): value for name, value in parameters.items()}
        return self.session.get(self.address + path, params=parameters, headers=headers, timeout=60)


@contextmanager
def serving(file):
    command = [sys.executable, "-m", "mortality", "serve", "--port", "0"]
    environment = os.environ | {"MORTALITY_WAREHOUSE": str(file)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(re.search(r"http://\S+", process.stdout.readline())[0])
        finally:
            process.terminate()
