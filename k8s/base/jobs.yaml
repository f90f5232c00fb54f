# For solves that take longer than a request may: each event becomes a Job.
apiVersion: sinks.knative.dev/v1alpha1
kind: JobSink
metadata:
  name: roscut
spec:
  job:
    metadata:
      labels:
        app.kubernetes.io/name: roscut-job
    spec:
      backoffLimit: 2
      # The longest solve, its reply and an hour. An event too large for a Secret would leave its pod waiting for ever.
      activeDeadlineSeconds: 90900
      ttlSecondsAfterFinished: 86400
      # Status 2 is a broken envelope, which another attempt cannot mend. After 130 the best so far has been sent.
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: {containerName: roscut, operator: In, values: [2, 130]}
          # A node that is taken away is no fault of the Job's, so it costs no attempt.
          - action: Ignore
            onPodConditions: [{type: DisruptionTarget, status: "True"}]
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          containers:
            - name: roscut
              image: roscut
              args: [event, /etc/jobsink-event/event]
              env:
                - {name: ROSCUT_MAX_SECONDS, value: "86400"}
                - {name: ROSCUT_MAX_MEMORY_MIB, value: "2048"}
              resources:
                requests: {cpu: "2", memory: 4Gi}
                limits: {cpu: "2", memory: 4Gi}
              securityContext:
                runAsNonRoot: true
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
                seccompProfile: {type: RuntimeDefault}
              volumeMounts:
                - {name: tmp, mountPath: /tmp}
          volumes:
            - name: tmp
              emptyDir: {sizeLimit: 64Mi}
---
apiVersion: eventing.knative.dev/v1
kind: Trigger
metadata:
  name: roscut-job
spec:
  broker: roscut
  filter:
    attributes:
      type: dev.roscut.job.requested
  subscriber:
    ref: {apiVersion: sinks.knative.dev/v1alpha1, kind: JobSink, name: roscut}
  delivery:
    retry: 6
    backoffPolicy: exponential
    backoffDelay: PT1S
    deadLetterSink:
      ref: {apiVersion: eventing.knative.dev/v1, kind: Broker, name: roscut-dead-letters}
---
# A Job has no response to reply in, so this gives it K_SINK.
apiVersion: sources.knative.dev/v1
kind: SinkBinding
metadata:
  name: roscut-job
spec:
  subject:
    apiVersion: batch/v1
    kind: Job
    selector:
      matchLabels:
        app.kubernetes.io/name: roscut-job
  sink:
    ref: {apiVersion: eventing.knative.dev/v1, kind: Broker, name: roscut}
