- op: add
  path: /spec/job/spec/template/spec/containers/0/env/-
  value: {name: ROSCUT_DEVICE, value: cuda}
# The CUDA libraries take memory beside the heap.
- op: replace
  path: /spec/job/spec/template/spec/containers/0/resources
  value:
    requests: {cpu: "2", memory: 8Gi}
    limits: {cpu: "2", memory: 8Gi, nvidia.com/gpu: "1"}
- op: add
  path: /spec/job/spec/template/spec/tolerations
  value:
    - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
