# From the project's root, with any image that has GraalVM's native-image for Java 25:
#   docker build -f deploy/native.Containerfile --build-arg GRAALVM_IMAGE=... -t roscut-native .
ARG GRAALVM_IMAGE

FROM maven:3.9-eclipse-temurin-25 AS sources
WORKDIR /src
COPY . .
RUN mvn --batch-mode -Dquick -Dmaven.test.skip -Pnative -Dquarkus.native.sources-only=true package \
    && jar --extract --file target/native-sources/lib/com.microsoft.onnxruntime.onnxruntime-*.jar \
        ai/onnxruntime/native/linux-x64

FROM ${GRAALVM_IMAGE} AS build
USER 0
WORKDIR /build
COPY --from=sources /src/target/native-sources .
RUN native-image @native-image.args && mv roscut-*-runner roscut

# ONNX Runtime needs glibc and libstdc++, so the image cannot be static.
FROM ubuntu:24.04
ENV ORT_DISABLE_TELEMETRY=1 LANG=C.UTF-8 MALLOC_ARENA_MAX=2
COPY --from=sources /src/ai/onnxruntime/native/linux-x64 /opt/roscut/native
COPY --from=build /build/roscut /opt/roscut/roscut
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["/opt/roscut/roscut", "-XX:MaximumHeapSizePercent=70", "-Donnxruntime.native.path=/opt/roscut/native"]
CMD ["serve", "--host", "0.0.0.0"]
