apiVersion: eventing.knative.dev/v1
kind: Broker
metadata:
  name: roscut
  annotations:
    # Otherwise an in-memory Broker makes the producer wait for the solve, and ends it if the producer gives up.
    messaging.knative.dev/async-handler: "true"
---
# Holds what could not be delivered. Subscribe to it with a Trigger of your own.
apiVersion: eventing.knative.dev/v1
kind: Broker
metadata:
  name: roscut-dead-letters
  annotations:
    messaging.knative.dev/async-handler: "true"
---
apiVersion: eventing.knative.dev/v1
kind: Trigger
metadata:
  name: roscut
spec:
  broker: roscut
  # Replies re-enter the broker, so only requests may pass.
  filter:
    attributes:
      type: dev.roscut.solve.requested
  subscriber:
    ref: {apiVersion: serving.knative.dev/v1, kind: Service, name: roscut}
  delivery:
    retry: 6
    backoffPolicy: exponential
    backoffDelay: PT1S
    timeout: PT600S
    deadLetterSink:
      ref: {apiVersion: eventing.knative.dev/v1, kind: Broker, name: roscut-dead-letters}
