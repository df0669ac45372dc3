# Murre on one machine. In the unpacked archive: docker build -f deploy/Dockerfile -t murre .
FROM eclipse-temurin:17-jre
COPY . /opt/murre
# The first start records the classes that make later ones quick.
RUN /opt/murre/murre --help
USER 1000
WORKDIR /data
ENTRYPOINT ["/opt/murre/murre"]
