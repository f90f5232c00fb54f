# Durable Brokers, which need Knative's Kafka Broker installed. Add this folder under "components" in an overlay.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {group: eventing.knative.dev, kind: Broker}
    patch: |-
      - op: replace
        path: /metadata/annotations
        value: {eventing.knative.dev/broker.class: Kafka}
      - op: add
        path: /spec
        value:
          config: {apiVersion: v1, kind: ConfigMap, name: kafka-broker-config, namespace: knative-eventing}
