/** Plans many days on Apache Spark. Start with {@link ncfrs.spark.Planner}. */
package ncfrs.spark;
