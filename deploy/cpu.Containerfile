# From the project's root: docker build -f deploy/cpu.Containerfile -t roscut .
ARG MAVEN_IMAGE=maven:3.9-eclipse-temurin-25
ARG JRE_IMAGE=eclipse-temurin:25-jre

FROM ${MAVEN_IMAGE} AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode -Dquick -Dmaven.test.skip package

FROM ${JRE_IMAGE}
ENV ORT_DISABLE_TELEMETRY=1 LANG=C.UTF-8
COPY --from=build /src/target/quarkus-app /opt/roscut/lib
COPY config/jvm.options config/compiler.json /opt/roscut/lib/
COPY roscut /opt/roscut/roscut
# The launcher's first run unpacks ONNX Runtime and records the AOT cache, with the JVM that will use it.
RUN /opt/roscut/roscut --version && ls /opt/roscut/cache/*/classes.aot /opt/roscut/cache/*/native/libonnxruntime.so
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["/opt/roscut/roscut"]
CMD ["serve", "--host", "0.0.0.0"]
