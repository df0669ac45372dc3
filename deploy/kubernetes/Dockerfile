# Murre's jar in a Spark image, for drivers and executors. In the unpacked archive:
#   docker build -f deploy/kubernetes/Dockerfile --build-arg SPARK_IMAGE=... -t murre-spark .
# SPARK_IMAGE holds the same Spark as your spark-submit, with Java 17 or later.
ARG SPARK_IMAGE
FROM ${SPARK_IMAGE}
COPY lib/murre.jar /opt/murre/murre.jar
