# The account under which a driver starts its executors: kubectl apply -n NAMESPACE -f account.yaml
apiVersion: v1
kind: ServiceAccount
metadata:
  name: murre
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: murre
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [create, get, list, watch, update, patch, delete, deletecollection]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: murre
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: murre
subjects:
  - kind: ServiceAccount
    name: murre
