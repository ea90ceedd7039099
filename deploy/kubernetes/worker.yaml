# Workers for a PostgreSQL and a RabbitMQ that run elsewhere. Build deploy/Dockerfile, push the image to
# your registry and name it below. The secret "cstgrid" holds CSTGRID_DB and CSTGRID_BROKER.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: cstgrid-worker
  labels:
    app.kubernetes.io/name: cstgrid-worker
spec:
  # No replicas, so that applying this file again keeps what `kubectl scale` set.
  selector:
    matchLabels:
      app.kubernetes.io/name: cstgrid-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: cstgrid-worker
    spec:
      terminationGracePeriodSeconds: 10
      automountServiceAccountToken: false
      # A service called cstgrid-db would otherwise add CSTGRID_DB_* variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: cstgrid:local
          command: [hold-on-error, cstgrid-worker]
          readinessProbe:
            exec:
              command: [test, "!", -e, /tmp/cstgrid-held]
            initialDelaySeconds: 15
            periodSeconds: 30
            failureThreshold: 1
          envFrom:
            - secretRef:
                name: cstgrid
          # A whole core and no CPU limit: throttling would cut into time-limited runs.
          resources:
            requests:
              cpu: "1"
              memory: 512Mi
            limits:
              memory: 4Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: authority
              mountPath: /etc/cstgrid
              readOnly: true
      volumes:
        - name: tmp
          emptyDir: {}
        # The certificate authority that the two URLs name as /etc/cstgrid/ca.crt, if any.
        - name: authority
          configMap:
            name: cstgrid-ca
            optional: true
