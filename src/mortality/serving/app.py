"""The routes. Each reads the file that is published at that moment, and none writes."""

import json
import re
import threading
from collections.abc import Callable

import duckdb
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from mortality.errors import MortalityError
from mortality.report import contents, page
from mortality.report.build_warnings import in_italian
from mortality.serving import api
from mortality.warehouse import published, results
from mortality.warehouse.following import Following

# Any other name is a web site that has pointed itself at this machine, to read the answers.
HOSTS = ["127.0.0.1", "localhost"]
AT_ONCE = 4  # questions; more would only share the cores and take memory
Work = Callable[[duckdb.DuckDBPyConnection, str], str]


def _refusal(message: str, status: int) -> Response:
    message = re.sub(r"--(from|to|period|ages|years)\b", r"\1", message)  # the command's flags
    content = {"message": message, "parameter": api.parameter_of(message)}
    return JSONResponse(content | {"italian": in_italian(message)}, status)


def create_app(warehouse: Following, language: str = "en") -> Starlette:
    turns = threading.Semaphore(AT_ONCE)

    def respond(work: Work, media_type: str = "application/json") -> Response:
        status = 503  # until the file is open, a fault is not the question's
        try:
            with turns, warehouse.reading() as (connection, stamp):
                status, timer = 400, threading.Timer(api.MOST_SECONDS, connection.interrupt)
                timer.start()
                try:
                    content = work(connection, stamp)
                finally:
                    timer.cancel()
                    timer.join()
        except MortalityError as error:
            return _refusal(str(error), status)
        except duckdb.InterruptException:
            return _refusal(str(api.too_large(f"{api.MOST_SECONDS} seconds")), status)
        except duckdb.OutOfMemoryException:
            return _refusal(str(api.too_large("memory")), status)
        except duckdb.InvalidInputException as error:
            return _refusal(published.refusal(error), status)
        headers = {
            "X-Build": stamp,
            "Cache-Control": "no-store",
            "X-Content-Type-Options": "nosniff",
        }
        return Response(content, headers=headers, media_type=media_type)

    def report(_: Request) -> Response:
        return respond(lambda file, stamp: page.render_live(file, language, stamp), "text/html")

    def table(request: Request) -> Response:
        name, wanted = request.path_params["name"], dict(request.query_params)
        return respond(lambda file, _: json.dumps(contents.part(file, name, wanted)))

    def question(request: Request) -> Response:
        if not (ask := api.ROUTES.get(request.path_params["name"])):
            raise HTTPException(404, f"The questions are {', '.join(api.ROUTES)}.")

        def answer(connection: duckdb.DuckDBPyConnection, _: str) -> str:
            result = ask(connection, request.query_params).limit(api.MOST_ROWS + 1)
            # Whole, since a stream would wrap a macro's refusal in an error of Arrow's.
            rows = connection.from_arrow(result.to_arrow_table())
            if len(rows) > api.MOST_ROWS:
                raise api.too_large(f"{api.MOST_ROWS:,} rows")
            return json.dumps(list(results.records(rows)), default=str)

        return respond(answer)

    return Starlette(
        routes=[Route("/", report), Route("/tables/{name}", table), Route("/api/{name}", question)],
        middleware=[Middleware(TrustedHostMiddleware, allowed_hosts=HOSTS, www_redirect=False)],
    )
