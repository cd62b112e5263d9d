# From the project's root: docker build -f docker/Dockerfile -t tune-ioc .
FROM debian:bookworm-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends openjdk-17-jdk-headless maven gcc libc6-dev
COPY . /source
RUN cd /source && mvn -B -q -Dmaven.test.skip package \
    && mkdir /opt/tune-ioc && tar -xzf target/tune-ioc-*.tar.gz -C /opt/tune-ioc --strip-components=1

FROM debian:bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends openjdk-17-jre-headless \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /var/lib/tune-ioc tune-ioc
COPY --from=build /opt/tune-ioc /opt/tune-ioc
USER 10001:10001
WORKDIR /var/lib/tune-ioc
VOLUME /var/lib/tune-ioc
EXPOSE 5064/tcp 5064/udp 5075/tcp 5076/udp 8075/tcp
ENTRYPOINT ["/opt/tune-ioc/ioc/tune-ioc"]
CMD ["run", "--state-dir", "/var/lib/tune-ioc"]
