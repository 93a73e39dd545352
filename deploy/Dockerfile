# Build the jars on Linux first, then, from the project's root:
#   docker build -f deploy/Dockerfile -t basketrho:0.3.0 .
FROM flink:2.2.1-java17

# Application mode runs what is in usrlib/. The runnable jar is for the scheduled analysis and the HTTP API.
COPY jobs/cli/target/basketrho-job.jar /opt/flink/usrlib/
COPY jobs/cli/target/basketrho.jar jobs/cli/target/basketrho-job.jar /opt/basketrho/

# Flink's image ends as a user who cannot create /data.
USER root
RUN mkdir -p /opt/flink/plugins/s3 /data \
 && cp /opt/flink/opt/flink-s3-fs-hadoop-*.jar /opt/flink/plugins/s3/ \
 && chown flink:flink /data

ENV FLINK_PLUGINS_DIR=/opt/flink/plugins
USER 9999:9999
