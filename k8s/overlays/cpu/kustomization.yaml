apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
images:
  # Set newName to where you pushed each image.
  - {name: roscut, newName: roscut, newTag: 0.1.0}
  - {name: roscut-native, newName: roscut-native, newTag: 0.1.0}
