# Needs kubernetes.podspec-tolerations enabled in Knative's config-features.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
images:
  # Set newName to where you pushed each image.
  - {name: roscut, newName: roscut-cuda, newTag: 0.1.0}
  - {name: roscut-native, newName: roscut-native-cuda, newTag: 0.1.0}
patches:
  - target: {group: serving.knative.dev, kind: Service, name: roscut}
    path: service.yaml
  - target: {group: sinks.knative.dev, kind: JobSink, name: roscut}
    path: job.yaml
