# From the project's root: docker build -f deploy/cuda.Containerfile -t roscut-cuda .
ARG MAVEN_IMAGE=maven:3.9-eclipse-temurin-25
ARG JRE_IMAGE=eclipse-temurin:25-jre
# ONNX Runtime 1.29 links CUDA 12.8 and cuDNN 9.
ARG CUDA_IMAGE=nvidia/cuda:12.8.1-cudnn-runtime-ubuntu24.04

FROM ${MAVEN_IMAGE} AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode -Dquick -Dmaven.test.skip -Pcuda package

FROM ${JRE_IMAGE} AS jre

FROM ${CUDA_IMAGE}
ENV ORT_DISABLE_TELEMETRY=1 LANG=C.UTF-8 JAVA_HOME=/opt/java/openjdk
# GKE mounts the driver in a folder that the base image's path lacks.
ENV LD_LIBRARY_PATH=/usr/local/nvidia/lib64:/usr/local/nvidia/lib:/usr/local/cuda/lib64
COPY --from=jre /opt/java/openjdk /opt/java/openjdk
COPY --from=build /src/target/quarkus-app /opt/roscut/lib
COPY config/jvm.options config/compiler.json /opt/roscut/lib/
COPY roscut /opt/roscut/roscut
# The launcher's first run unpacks ONNX Runtime and records the AOT cache. It needs no GPU.
RUN /opt/roscut/roscut --version \
    && ls /opt/roscut/cache/*/classes.aot /opt/roscut/cache/*/native/libonnxruntime_providers_cuda.so
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["/opt/roscut/roscut"]
CMD ["serve", "--host", "0.0.0.0"]
