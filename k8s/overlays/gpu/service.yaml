- op: add
  path: /spec/template/spec/containers/0/env/-
  value: {name: ROSCUT_DEVICE, value: cuda}
# The CUDA libraries take memory beside the heap.
- op: replace
  path: /spec/template/spec/containers/0/resources
  value:
    requests: {cpu: "2", memory: 8Gi}
    limits: {cpu: "2", memory: 8Gi, nvidia.com/gpu: "1"}
- op: add
  path: /spec/template/spec/tolerations
  value:
    - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
# A GPU node may have to start, and pull a large image. A request's 600 s include that wait, so they leave it 300 s.
- op: test
  path: /spec/template/spec/containers/0/env/1/name
  value: ROSCUT_MAX_SECONDS
- op: replace
  path: /spec/template/spec/containers/0/env/1/value
  value: "285"
- op: add
  path: /spec/template/metadata/annotations/serving.knative.dev~1progress-deadline
  value: 1800s
- op: add
  path: /spec/template/metadata/annotations/autoscaling.knative.dev~1scale-down-delay
  value: 5m
