"""Writes the files beside it, with pyarrow 25, Polars 1.44 and DuckDB from conda-forge. Run write.R after it."""
import datetime as dt
import decimal
import random
import uuid

import duckdb
import polars as pl
import pyarrow as pa
from pyarrow import feather, parquet

# users.*: one table, in every layout, codec and encoding. Each must read as users.csv does.
rng = random.Random(1)
ROWS = 150


def some(make):
    return [None if rng.random() < 0.1 else make() for _ in range(ROWS)]


users = pa.table({
    "user": [f"user-of-the-shop-{i:04}" for i in range(ROWS)],
    "arm": [rng.choice(["control", "new"]) for _ in range(ROWS)],
    "country": some(lambda: rng.choice(["DE", "Côte d'Ivoire", "日本"])),
    "revenue": some(lambda: round(rng.lognormvariate(3, 1), 2)),
    "orders": pa.array([rng.randrange(-3, 9) for _ in range(ROWS)], pa.int32()),
    "bytes": some(lambda: rng.randrange(-2**62, 2**62)),
    "converted": some(lambda: rng.random() < 0.4),
    "day": [dt.date(2024, 2, 27) + dt.timedelta(rng.randrange(4)) for _ in range(ROWS)],
})
pl.from_arrow(users).write_csv("users.csv", null_value="NA")

for codec in ("none", "snappy", "gzip", "brotli", "lz4"):
    parquet.write_table(users, f"users.pyarrow-{codec}.parquet", compression=codec, store_schema=False)
SMALL_PAGES = dict(row_group_size=100, write_batch_size=40, data_page_size=1, store_schema=False, write_statistics=False)
parquet.write_table(users, "users.pyarrow-pages.parquet", dictionary_pagesize_limit=200, write_page_checksum=True, **SMALL_PAGES)
parquet.write_table(
    users, "users.pyarrow-v2.parquet", data_page_version="2.0", compression="zstd", use_dictionary=False, **SMALL_PAGES,
    column_encoding={"user": "DELTA_BYTE_ARRAY", "country": "DELTA_LENGTH_BYTE_ARRAY", "revenue": "BYTE_STREAM_SPLIT",
                     "orders": "DELTA_BINARY_PACKED", "bytes": "DELTA_BINARY_PACKED"})
feather.write_feather(users, "users.pyarrow-lz4.feather", chunksize=100)
feather.write_feather(users, "users.pyarrow-zstd.feather", compression="zstd")


def write_stream(name, batches, **options):
    with pa.ipc.new_stream(name, batches[0].schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        for batch in batches:
            writer.write(batch)


def coded(table, nulls):
    return table.set_column(2, "country", table["country"].dictionary_encode(nulls)).set_column(0, "user", table["user"].dictionary_encode())


write_stream("users.pyarrow-replaced.arrows", [coded(users.slice(start, 50), "encode") for start in (0, 50, 100)])
write_stream("users.pyarrow-deltas.arrows", [coded(users.slice(0, start + 50), "mask").slice(start) for start in (0, 50, 100)],
             emit_dictionary_deltas=True)

frame = pl.from_arrow(users).cast({"arm": pl.Categorical, "country": pl.Categorical})
frame.write_parquet("users.polars.parquet")
frame.write_ipc("users.polars.arrow")
frame.write_ipc_stream("users.polars.arrows", compression="lz4", compat_level=pl.CompatLevel.oldest())
duckdb.sql("copy (select * replace (revenue::decimal(9, 2) as revenue) from users) to 'users.duckdb.parquet'")
duckdb.sql("copy (select * replace (revenue::decimal(38, 9) as revenue) from users) to 'users.duckdb-v2.parquet' (parquet_version v2)")

# types.*: every type that is read, after some that are not.
D = decimal.Decimal
moments = [dt.datetime(2024, 1, 31, 8, 0, 1, 500000), dt.datetime(1969, 12, 31), None]
types = pa.table({
    "list": [[1, 2], [], None],
    "record": [{"a": 1, "b": ["x"]}, None, {"a": 2, "b": []}],
    "blob": [b"\xff", b"", None],
    "half": pa.array([1.5, 2.5, 4], pa.float32()).cast(pa.float16()),
    "nothing": pa.nulls(3),
    "int8": pa.array([-128, 127, None], pa.int8()),
    "uint32": pa.array([2**32 - 1, 0, None], pa.uint32()),
    "uint64": pa.array([2**64 - 1, 2**53 + 1, None], pa.uint64()),
    "float": pa.array([0.1, float("nan"), None], pa.float32()),
    "double": [1e-7, float("inf"), None],
    "decimal": pa.array([D("-12.30"), D("0.07"), None], pa.decimal128(9, 2)),
    "wide": pa.array([D("-123456789012345678901.5"), D("2"), None], pa.decimal256(50, 1)),
    "flag": [True, False, None],
    "text": [" padded ", "", None],
    "dose": pa.array([10, 20, None]).dictionary_encode(),
    "date": [dt.date(2024, 2, 29), dt.date(1900, 1, 1), None],
    "moment": pa.array(moments, pa.timestamp("ns", "UTC")),
    "time": [dt.time(8), dt.time(23, 59, 58), None],
    "uuid": pa.array([uuid.UUID(int=2**120 + 255).bytes, None, None], pa.uuid()),
})
parquet.write_table(types, "types.parquet", store_schema=False)
feather.write_feather(types.append_column("wait", pa.array([1500, 20, None], pa.duration("ms"))), "types.feather")
parquet.write_table(types.select(["moment"]), "int96.parquet", use_deprecated_int96_timestamps=True, store_schema=False)
parquet.write_table(pa.table({"a": [1.5, 2, 4], "b": [3.5, 7, 5], "__index_level_0__": [3, 8, 9]}), "pandas-index.parquet")

# Small files that hold a great deal.
many = pa.table({"a": pa.repeat(1.0, 200_000_000)})
parquet.write_table(many, "many-rows.parquet", row_group_size=1 << 26, max_rows_per_page=1 << 26, store_schema=False)
write_stream("many-rows.arrows", [pa.table({"a": pa.nulls(2_000_000_000)})])
long = pa.table({"a": ["x" * (2 << 20)] * 100, "b": range(100)})
parquet.write_table(long, "long-text.parquet", compression="brotli", use_dictionary=False, data_page_size=1 << 30, write_statistics=False)
feather.write_feather(long, "long-text.feather", compression="zstd")
