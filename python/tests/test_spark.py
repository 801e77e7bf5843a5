"""ncfrs.spark, on a local Spark whose time zone is not the machine's."""

import shutil
import sys
from pathlib import Path

import ncfrs
import pytest

pyspark = pytest.importorskip("pyspark")
plan = pytest.importorskip("ncfrs.spark").plan

BRIEF = ncfrs.Options(iterations=500)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        builder = pyspark.sql.SparkSession.builder.master("local[2]")
        session = builder.config(
            map={
                "spark.ui.enabled": "false",
                "spark.sql.shuffle.partitions": "2",
                "spark.sql.session.timeZone": "Asia/Kathmandu",
                "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
            }
        ).getOrCreate()
        yield session
        session.stop()


def test_each_scenario_gets_its_own_fleet_and_a_bad_day_its_error(spark):
    orders = spark.sql("""
        select * from values ('small'), ('large'), ('none') s(scenario) cross join
        values ('depot', 0, 0, null, null), ('a, "b"', 3, 4, 0.00005D, array('cold', 'tall')),
          ('c', 6, 8, 1.125D, null) o(id, x, y, weight, skills)""")
    fleet = spark.sql("""
        select *, 'cold;tall' skills from values ('small', 'van', 9, 1.125), ('large', 'van', 1, 2)
          f(scenario, id, count, capacity)""")
    days = plan(orders, "scenario", fleet=fleet, options=BRIEF).orderBy("scenario").collect()
    assert [(day.cost, day.error) for day in days] == [
        (20, None),
        (None, "the fleet has no row for this day"),
        (30, None),
    ]
    assert {(step.id, step.x) for step in days[0].steps} == {(None, 0), ('a, "b"', 3), ("c", 6)}
    assert "--capacity" in plan(orders, ["scenario"]).first().error


def test_times_go_by_the_sessions_zone_and_maps_and_intervals_are_read(spark):
    orders = spark.sql("""
        select 1 day, 'depot' id, 0 x, 0 y, null window_start, null window_end,
          null service_time, null service_time_by_type, null notes
        union all select 1, 'a', 3, 4, timestamp'2026-03-02 12:00', timestamp'2026-03-02 13:00',
          interval 5 minutes, null, map('door', 'back')
        union all select 1, 'b', 3, 4, timestamp'2026-03-02 16:00', null,
          null, map('1', interval 7 minutes), null""")
    day = plan(orders, "day", speed="1m/s", options=BRIEF).first()
    a, b = (step for step in day.steps if step.kind == "stop")
    assert 12 * 3600 <= a.arrival + a.waiting <= 13 * 3600
    assert [it.departure - it.arrival - it.waiting for it in (a, b)] == [300, 420]


def test_a_bundle_travels_as_an_archive(spark, tmp_path):
    models = Path(__file__).parents[2] / "models"
    spark.sparkContext.addArchive(shutil.make_archive(tmp_path / "city", "zip", models, "city3000"))
    orders = spark.sql("select 1 day, 'a' id, 0.1 x, 0.2 y")
    day = plan(orders, "day", city="city.zip", options=BRIEF).first()
    assert (day.routes, day.error) == (1, None)
