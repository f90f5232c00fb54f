# From the project's root: docker build -f deploy/native.Containerfile -t roscut-native .
# For CUDA, add:    --build-arg PROFILES=native,cuda --build-arg RUNTIME_IMAGE=nvidia/cuda:12.8.1-cudnn-runtime-ubuntu24.04
# For AVX-512, add: --build-arg PROFILES=native,v4
ARG MAVEN_IMAGE=maven:3.9-eclipse-temurin-25
# Any image with GraalVM's native-image for Java 25, on glibc.
ARG GRAALVM_IMAGE=bellsoft/liberica-native-image-kit-container:jdk-25-nik-25-glibc
# ONNX Runtime needs glibc and libstdc++, so the image cannot be static.
ARG RUNTIME_IMAGE=ubuntu:24.04

FROM ${MAVEN_IMAGE} AS sources
ARG PROFILES=native
WORKDIR /src
COPY . .
RUN mvn --batch-mode -Dquick -Dmaven.test.skip -P"${PROFILES}" -Dquarkus.native.sources-only=true package \
    && jar --extract --file target/native-sources/lib/com.microsoft.onnxruntime.onnxruntime*.jar \
        ai/onnxruntime/native/linux-x64

FROM ${GRAALVM_IMAGE} AS build
USER 0
# The binary keeps the builder's locale, and under the plain C one it could open no file with a name outside ASCII.
ENV LANG=C.UTF-8 LC_ALL=C.UTF-8
WORKDIR /build
COPY --from=sources /src/target/native-sources .
RUN native-image @native-image.args && mv roscut-*-runner roscut

FROM ${RUNTIME_IMAGE}
ENV ORT_DISABLE_TELEMETRY=1 LANG=C.UTF-8 MALLOC_ARENA_MAX=2
# For CUDA: GKE mounts the driver in a folder that the base image's path lacks.
ENV LD_LIBRARY_PATH=/usr/local/nvidia/lib64:/usr/local/nvidia/lib:/usr/local/cuda/lib64
COPY --from=sources /src/ai/onnxruntime/native/linux-x64 /opt/roscut/native
# The binary, with any of the JDK's libraries that the build has put beside it.
COPY --from=build /build/roscut /build/*.so /opt/roscut/
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["/opt/roscut/roscut", "-XX:MaximumHeapSizePercent=70", "-Donnxruntime.native.path=/opt/roscut/native"]
CMD ["serve", "--host", "0.0.0.0"]
