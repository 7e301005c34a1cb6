"""The routes. Each reads the file that is published at that moment, and none writes."""

import json
from collections.abc import Callable

import duckdb
import polars as pl
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from mortality.bulletin import KINDS
from mortality.errors import MortalityError
from mortality.messages import Language, Message, refusals
from mortality.questions.asking import places_meant
from mortality.questions.every import QUESTIONS
from mortality.questions.given import Given
from mortality.report import contents, page, shapes
from mortality.report.packing import pack
from mortality.serving import api
from mortality.serving.turns import Turns, Unavailable
from mortality.warehouse import results
from mortality.warehouse.following import Following

# Any other name is a web site that has pointed itself at this machine, to read the answers.
HOSTS = ["127.0.0.1", "localhost"]
CLIENT_LEFT = 499  # as nginx logs it


def _fault(request: Request, error: Exception) -> Response:
    if isinstance(error, MortalityError):
        message, status = Message.of(error.message), 503 if isinstance(error, Unavailable) else 400
    else:
        message, status = Message("server-failed", cause=str(error) or repr(error)), 500
    face = "server" if request.url.path.startswith("/api/") else "page"
    content = {
        "message": Language("en", face).say(message),
        "italian": Language("it", face).say(message),
        "code": message.code,
        "parameter": refusals.parameter_of(message),
    }
    return JSONResponse(content, status)


def _sent(content: str | bytes, stamp: str, media_type: str = "application/json") -> Response:
    headers = {"X-Build": stamp, "Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
    return Response(content, headers=headers, media_type=media_type)


def create_app(warehouse: Following, language: str = "en") -> Starlette:
    turns = Turns(warehouse)

    async def report(request: Request) -> Response:
        html = await turns.take(
            request, lambda file, stamp: page.render_live(file, language, stamp)
        )
        return _sent(*html, "text/html")

    async def table(request: Request) -> Response:
        name, wanted = request.path_params["name"], dict(request.query_params)
        part = await turns.take(
            request, lambda file, _: json.dumps(contents.part(file, name, wanted))
        )
        return _sent(*part)

    async def names(request: Request) -> Response:
        text = request.query_params.get("text", "")
        return _sent(
            *await turns.take(request, lambda file, _: json.dumps(places_meant(file, text)))
        )

    async def answer(request: Request, write: Callable[[duckdb.DuckDBPyRelation], str]) -> Response:
        if not (definition := QUESTIONS.get(request.path_params["name"])):
            raise HTTPException(404, f"The questions are {', '.join(QUESTIONS)}.")
        given = api.given_in(request.query_params, definition)

        def work(connection: duckdb.DuckDBPyConnection, _: str) -> str:
            # Whole, since a stream would wrap a macro's refusal in an error of Arrow's.
            rows = definition.rows(connection, given).limit(api.MOST_ROWS + 1).to_arrow_table()
            if len(rows) > api.MOST_ROWS:
                raise api.too_large("rows", api.MOST_ROWS)
            return write(connection.from_arrow(rows))

        size, _ = await turns.take(request, lambda file, _: api.size_of(file, definition, given))
        return _sent(*await turns.take(request, work, is_heavy=size.is_heavy))

    async def in_words(request: Request) -> Response:
        """The command's sentence and notes, and its rows with their verdicts."""
        if not (definition := QUESTIONS.get(request.path_params["name"])):
            raise HTTPException(404)
        given = api.given_in(request.query_params, definition)
        words = Language(request.path_params["language"], "page")

        def work(connection: duckdb.DuckDBPyConnection, _: str) -> str:
            reply = definition.reply(connection, given, words)
            rows = reply.rows.with_columns(side=pl.Series(reply.verdicts)).head(api.MOST_ROWS)
            said = {"sentence": reply.sentence, "notes": reply.notes, "rows": rows.to_dicts()}
            return json.dumps(said, default=str)

        size, _ = await turns.take(request, lambda file, _: api.size_of(file, definition, given))
        return _sent(*await turns.take(request, work, is_heavy=size.is_heavy))

    async def bulletin(request: Request) -> Response:
        from mortality.bulletin.contents import written  # slow to load, and seldom needed

        if (kind := request.path_params["kind"]) not in KINDS:
            raise HTTPException(404, f"The kinds of bulletin are {', '.join(KINDS)}.")
        address = request.query_params
        given = Given({name: [*filter(None, address.getlist(name))] for name in address})
        words = Language(given.one("language") or language, "page")
        content, stamp = await turns.take(
            request, lambda file, _: written(file, given, words, kind), is_heavy=True
        )
        response = _sent(content, stamp, KINDS[kind])
        response.headers["Content-Disposition"] = f'attachment; filename="bulletin.{kind}"'
        return response

    async def as_records(request: Request) -> Response:
        return await answer(request, lambda rows: json.dumps([*results.records(rows)], default=str))

    async def as_shown(request: Request) -> Response:
        if not (shape := shapes.OF_QUESTION.get(request.path_params["name"])):
            raise HTTPException(404)
        return await answer(request, lambda rows: json.dumps(pack(shape(rows))))

    return Starlette(
        routes=[
            Route("/", report),
            Route("/tables/{name}", table),
            Route("/bulletin.{kind}", bulletin),
            Route("/names", names),
            Route("/shown/{name}", as_shown),
            Route("/said/{language}/{name}", in_words),
            Route("/api/{name}", as_records),
        ],
        middleware=[Middleware(TrustedHostMiddleware, allowed_hosts=HOSTS, www_redirect=False)],
        exception_handlers={
            ClientDisconnect: lambda *_: Response(status_code=CLIENT_LEFT),
            **dict.fromkeys((MortalityError, duckdb.Error, Exception), _fault),
        },
    )
