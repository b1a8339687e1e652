"""The page of `lookup serve`: a thin layer over the queries.

| module | job |
|---|---|
| `app` | the routes, and who may ask |
| `arguments` | a request as the arguments of `bar`, with none that names a file |
| `member`, `schedules` | the answers of the two tabs |
| `form` | the fields, from the declarations of the options |
"""
