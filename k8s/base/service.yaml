apiVersion: serving.knative.dev/v1
kind: Service
metadata:
  name: roscut
  labels:
    networking.knative.dev/visibility: cluster-local
spec:
  template:
    metadata:
      annotations:
        autoscaling.knative.dev/min-scale: "0"
        autoscaling.knative.dev/max-scale: "20"
        autoscaling.knative.dev/target-utilization-percentage: "100"
    spec:
      # A solve uses every core, so a second request is better off on a second pod.
      containerConcurrency: 1
      # Knative's highest. They include the wait for a pod, which a solve of 540 s leaves 45 s for.
      timeoutSeconds: 600
      responseStartTimeoutSeconds: 600
      automountServiceAccountToken: false
      containers:
        - name: roscut
          image: roscut-native
          args: [serve, --host, 0.0.0.0]
          env:
            - {name: ROSCUT_CONCURRENCY, value: "1"}
            - {name: ROSCUT_MAX_SECONDS, value: "540"}
            - {name: ROSCUT_QUEUE_SECONDS, value: "5"}
            - {name: ROSCUT_REPLY_SECONDS, value: "10"}
            - {name: ROSCUT_MAX_MEMORY_MIB, value: "2048"}
            # Only for a Service that is called directly: a Trigger sends no token, so its events would be refused.
            - name: ROSCUT_TOKEN
              valueFrom:
                secretKeyRef: {name: roscut, key: token, optional: true}
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
          readinessProbe:
            httpGet: {path: /q/health/ready}
          livenessProbe:
            httpGet: {path: /q/health/live}
            periodSeconds: 20
            timeoutSeconds: 10
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
          volumeMounts:
            # ONNX Runtime makes a temporary folder even when its libraries are unpacked.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
